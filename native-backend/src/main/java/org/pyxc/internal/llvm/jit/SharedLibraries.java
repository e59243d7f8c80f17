package org.pyxc.internal.llvm.jit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.engine.LibrarySearch;
import org.pyxc.internal.llvm.Libraries;

/// The libraries that a program may call, in the order of a search: its own, then libc and libm.
/// Others that happen to be in the process, such as the JVM's, are not among them.
final class SharedLibraries implements AutoCloseable {
  private final SupportCode support = SupportCode.get();
  private final NativeMemory memory = new NativeMemory();
  private final List<Long> handles = new ArrayList<>();

  /// @throws DiagnosticException if a library cannot be found or loaded
  void open(Libraries libraries) {
    for (Path file : LibrarySearch.find(libraries.names(), libraries.folders())) {
      load(file.toString());
    }
    load("libc.so.6");
    load("libm.so.6");
  }

  /// Loads one more library, and returns the address of a symbol that it defines.
  long loadAndFind(Path file, String symbol) {
    load(file.toString());
    return support.call("find_in_library", handles.getLast(), memory.string(symbol));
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
