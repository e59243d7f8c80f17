package org.pyxc.internal.llvm.jit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.llvm.Libraries;
import org.pyxc.internal.llvm.LinkErrors;
import org.pyxc.internal.llvm.SystemFolders;
import org.pyxc.internal.llvm.Target;

/// The libraries that a program may call, in the order of a search: its own, then libc and libm.
/// Others that happen to be in the process, such as the JVM's, are not among them.
final class SharedLibraries implements AutoCloseable {
  /// A linker script is a few lines long.
  private static final int SCRIPT_LIMIT = 8192;

  private final SupportCode support = SupportCode.get();
  private final NativeMemory memory = new NativeMemory();
  private final List<Long> handles = new ArrayList<>();

  /// @throws DiagnosticException if a library cannot be found or loaded
  void open(Libraries libraries, Target target) {
    if (!libraries.names().isEmpty()) {
      var folders = new ArrayList<>(libraries.folders());
      folders.addAll(SystemFolders.libraries(target));
      for (String name : libraries.names()) {
        openByName(name, folders);
      }
    }
    load("libc.so.6");
    load("libm.so.6");
  }

  private void openByName(String name, List<Path> folders) {
    // These are part of libc, and their files are stubs or missing.
    if (Set.of("c", "m", "dl", "pthread", "rt").contains(name)) {
      return;
    }
    Path file =
        SystemFolders.find(
            folders, name.startsWith(":") ? name.substring(1) : "lib" + name + ".so");
    if (file != null) {
      openFile(file, folders);
    } else if (SystemFolders.find(folders, "lib" + name + ".a") != null) {
      throw new DiagnosticException(
          Diagnostic.error(null, "cannot load lib" + name + ".a, which is a static library")
              .withHint("build it as a shared library, or link it with `--emit exe`"));
    } else {
      throw new DiagnosticException(LinkErrors.libraryNotFound(name));
    }
  }

  private void openFile(Path file, List<Path> folders) {
    List<String> members = scriptMembers(file);
    if (members.isEmpty()) {
      load(file.toAbsolutePath().toString());
    }
    for (String member : members) {
      Path found =
          SystemFolders.find(
              folders, member.startsWith("-l") ? "lib" + member.substring(2) + ".so" : member);
      if (found != null) {
        load(found.toAbsolutePath().toString());
      } else if (!member.startsWith("-l")) {
        load(member);
      }
    }
  }

  /// The shared libraries that a linker script names; none if the file is no script.
  private static List<String> scriptMembers(Path file) {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(SCRIPT_LIMIT), UTF_8);
    } catch (IOException e) {
      return List.of(); // The loader will say what is wrong with it.
    }
    if (text.startsWith("\177ELF")) {
      return List.of();
    }
    return Pattern.compile("[^\\s(),]+\\.so[.\\d]*|(?<=[\\s(,])-l[^\\s(),]+")
        .matcher(text.replaceAll("(?s)/\\*.*?\\*/", " "))
        .results()
        .map(match -> match.group())
        .toList();
  }

  private void load(String path) {
    long error = memory.allocate(Long.BYTES);
    long handle = support.call("open_library", memory.string(path), error);
    if (handle == 0) {
      throw new DiagnosticException(
          "cannot load " + Native.bytesAt(Native.readLong(error)).getString(UTF_8));
    }
    handles.add(handle);
  }

  /// The address of a symbol, or 0.
  long find(String symbol) {
    try (var scratch = new NativeMemory()) {
      long name = scratch.string(symbol);
      for (long handle : handles) {
        long address = support.call("find_in_library", handle, name);
        if (address != 0) {
          return address;
        }
      }
      return 0;
    }
  }

  @Override
  public void close() {
    for (long handle : handles) {
      support.call("close_library", handle);
    }
    memory.close();
  }
}
