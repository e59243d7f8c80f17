package org.pyxc.internal.launcher;

import org.pyxc.toolchain.OutputKind;

/// The values of `--emit`.
enum EmitKind {
  LLVM_IR,
  ASM,
  OBJ,
  EXE;

  OutputKind output() {
    return switch (this) {
      case LLVM_IR -> OutputKind.LLVM_IR;
      case ASM -> OutputKind.ASSEMBLY;
      case OBJ -> OutputKind.OBJECT;
      case EXE -> OutputKind.EXECUTABLE;
    };
  }

  /// Whether it may go to stdout.
  boolean isText() {
    return this == LLVM_IR || this == ASM;
  }

  /// The output's name when `-o` gives none.
  String defaultName(String input) {
    return switch (this) {
      case LLVM_IR -> "out.ll";
      case ASM -> "out.s";
      case OBJ -> "out.o";
      case EXE -> input.substring(0, input.lastIndexOf('.'));
    };
  }
}
