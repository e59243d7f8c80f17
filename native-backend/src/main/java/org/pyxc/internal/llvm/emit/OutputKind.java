package org.pyxc.internal.llvm.emit;

/// What a [NativeCompiler] can write.
public enum OutputKind {
  LLVM_IR,
  ASSEMBLY,
  OBJECT,
  EXECUTABLE
}
