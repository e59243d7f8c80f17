package org.pyxc.toolchain;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.llvm.emit.LinkInput;
import org.pyxc.internal.source.SourceDecoder;

/// A file, or Pyxc text, that a [Compilation] takes in. A file is read anew for each result.
public final class Input {
  /// What an input holds.
  public enum Kind {
    /// Pyxc source: `.pyxc`.
    SOURCE,
    /// C source, which the bundled clang compiles: `.c`.
    C,
    /// LLVM IR as text or bitcode: `.ll` or `.bc`.
    IR,
    /// An object file: `.o` or `.obj`.
    OBJECT,
    /// An archive of objects: `.a`.
    STATIC_LIBRARY,
    /// A shared library: `.so`, perhaps followed by a version.
    SHARED_LIBRARY;

    /// {@return whether it is compiled, rather than only linked}
    public boolean isCompiled() {
      return this == SOURCE || this == C || this == IR;
    }

    /// {@return the kind that a file's suffix stands for, in either letter case, if any}
    ///
    /// @param fileName a name or a path
    public static Optional<Kind> of(String fileName) {
      String name = fileName.toLowerCase(Locale.ROOT);
      return Optional.ofNullable(
          switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".pyxc" -> SOURCE;
            case ".c" -> C;
            case ".ll", ".bc" -> IR;
            case ".o", ".obj" -> OBJECT;
            case ".a" -> STATIC_LIBRARY;
            case ".so" -> SHARED_LIBRARY;
            default ->
                name.contains(".so.") && name.matches(".*\\.so\\.[0-9.]+") ? SHARED_LIBRARY : null;
          });
    }
  }

  private final Kind kind;
  private final String name;
  private final @Nullable Path path;
  private final String text;

  private Input(Kind kind, String name, @Nullable Path path, String text) {
    this.kind = Objects.requireNonNull(kind);
    this.name = Objects.requireNonNull(name);
    this.path = path;
    this.text = Objects.requireNonNull(text);
  }

  /// {@return a file of the kind that its suffix stands for, or else of Pyxc source}
  ///
  /// @param path in the default file system
  public static Input file(Path path) {
    return file(path, Kind.of(path.toString()).orElse(Kind.SOURCE));
  }

  /// {@return a file of the given kind, whatever its suffix}
  ///
  /// @param path in the default file system
  /// @param kind what it holds
  public static Input file(Path path, Kind kind) {
    return new Input(kind, path.toString(), path, "");
  }

  /// {@return Pyxc source that is in no file} Its imports are sought from the current directory.
  ///
  /// @param name what diagnostics and debug information call it
  /// @param text the source
  public static Input source(String name, String text) {
    return new Input(Kind.SOURCE, name, null, text);
  }

  /// {@return this input under another name}
  ///
  /// @param newName what diagnostics and debug information call it
  public Input named(String newName) {
    return new Input(kind, newName, path, text);
  }

  /// {@return what it holds}
  public Kind kind() {
    return kind;
  }

  /// {@return what diagnostics call it, which for a file is at first its path}
  public String name() {
    return name;
  }

  LinkInput open() throws SourceDecoder.UnreadableException {
    if (path == null) {
      return new LinkInput.Source(SourceDecoder.ofText(name, null, text));
    }
    if (kind == Kind.SOURCE) {
      return new LinkInput.Source(SourceDecoder.read(name, path));
    }
    try (InputStream in = Files.newInputStream(path)) {
      // A directory opens, and fails only when it is read.
      in.readNBytes(1);
    } catch (IOException e) {
      throw new SourceDecoder.UnreadableException(name, SourceDecoder.reasonOf(e));
    }
    return new LinkInput.Foreign(kind, name, path);
  }

  @Override
  public String toString() {
    return name;
  }
}
