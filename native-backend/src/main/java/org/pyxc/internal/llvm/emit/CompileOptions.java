package org.pyxc.internal.llvm.emit;

import java.nio.file.Path;
import java.util.List;
import org.pyxc.internal.llvm.Libraries;
import org.pyxc.internal.llvm.Target;

/// How a [NativeCompiler] compiles and links.
///
/// @param objects more inputs of an executable
public record CompileOptions(
    Target target, boolean debugInfo, List<Path> objects, Libraries libraries) {
  public CompileOptions {
    objects = List.copyOf(objects);
  }

  public CompileOptions(Target target) {
    this(target, false, List.of(), Libraries.NONE);
  }
}
