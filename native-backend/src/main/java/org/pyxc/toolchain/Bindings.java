package org.pyxc.toolchain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pyxc.internal.llvm.headers.Bindgen;
import org.pyxc.internal.source.Glob;

/// A Pyxc module that declares the functions, types and constant macros of a C header.
public final class Bindings {
  /// Something of the header that is left out, renamed or less exact than in C.
  ///
  /// @param name its name in C
  /// @param reason what became of it, and why
  public record Difference(String name, String reason) {}

  private final org.pyxc.internal.llvm.headers.Bindings module;

  private Bindings(org.pyxc.internal.llvm.headers.Bindings module) {
    this.module = module;
  }

  /// {@return a builder for the bindings of a header}
  ///
  /// @param header a file, or else a name such as `zlib.h` to seek in the include folders
  public static Builder builder(Path header) {
    return new Builder(Objects.requireNonNull(header));
  }

  /// {@return the module's source}
  public String text() {
    return module.text();
  }

  /// {@return how the module differs from the header, which the end of its text lists too}
  public List<Difference> differences() {
    return module.remarks().stream().map(each -> new Difference(each.name(), each.text())).toList();
  }

  /// {@return whether the module declares nothing}
  public boolean isEmpty() {
    return module.isEmpty();
  }

  /// Writes the module under a temporary name and then moves it.
  ///
  /// @param output where to put it
  /// @throws ToolchainException if it cannot be written, or is one of the files that were read
  public void write(Path output) {
    ToolchainException.guard(
        () -> {
          module.write(output);
          return output;
        });
  }

  /// Collects how a header is read. One thread at a time may use it.
  public static final class Builder {
    private final Path header;
    private final List<Path> includeFolders = new ArrayList<>();
    private final List<String> definitions = new ArrayList<>();
    private final List<Glob> globs = new ArrayList<>();
    private final List<Path> imports = new ArrayList<>();

    private Builder(Path header) {
      this.header = header;
    }

    /// Adds a folder in which headers are sought, as `-I` does.
    ///
    /// @param folder searched before the system's
    /// @return this builder
    public Builder includeFolder(Path folder) {
      includeFolders.add(Objects.requireNonNull(folder));
      return this;
    }

    /// Defines a macro, as `-D` does.
    ///
    /// @param macro `NAME` or `NAME=VALUE`
    /// @return this builder
    public Builder define(String macro) {
      definitions.add(Objects.requireNonNull(macro));
      return this;
    }

    /// Chooses names from the header and all that it includes, as `--match` does. Without it, the
    /// header's own names are taken.
    ///
    /// @param glob such as `sqlite3_*`
    /// @return this builder
    /// @throws IllegalArgumentException if the glob is malformed
    public Builder match(String glob) {
      globs.add(new Glob(Objects.requireNonNull(glob)));
      return this;
    }

    /// Imports earlier bindings, and leaves out the types and constants that they have, as
    /// `--import` does. One program can then use both.
    ///
    /// @param module a `.pyxc` file in the folder that the new module is meant for
    /// @return this builder
    public Builder importModule(Path module) {
      imports.add(Objects.requireNonNull(module));
      return this;
    }

    /// {@return the bindings of the header as it is now, which the bundled clang reads}
    ///
    /// @throws ToolchainException if the header is missing or has errors
    public Bindings generate() {
      var request = new Bindgen(header, includeFolders, definitions, globs, imports);
      return new Bindings(ToolchainException.guard(request::generate));
    }
  }
}
