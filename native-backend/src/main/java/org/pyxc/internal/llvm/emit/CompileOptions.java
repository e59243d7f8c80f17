package org.pyxc.internal.llvm.emit;

import java.nio.file.Path;
import java.util.List;
import org.pyxc.internal.llvm.Libraries;
import org.pyxc.toolchain.Target;

/// How a [NativeCompiler] compiles and links.
///
/// @param objects more inputs of an executable
/// @param leadingObjects how many of them start before the program's own top-level code
public record CompileOptions(
    Target target, boolean debugInfo, List<Path> objects, int leadingObjects, Libraries libraries) {
  public CompileOptions {
    objects = List.copyOf(objects);
  }

  public CompileOptions(Target target) {
    this(target, false, List.of(), 0, Libraries.NONE);
  }
}
