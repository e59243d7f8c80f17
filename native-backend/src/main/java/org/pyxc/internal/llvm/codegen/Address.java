package org.pyxc.internal.llvm.codegen;

import org.bytedeco.llvm.LLVM.LLVMValueRef;

/// A pointer, and the alignment that it is known to have.
record Address(LLVMValueRef pointer, int alignment) {
  /// The alignment of what lies a multiple of `step` bytes further on.
  int alignmentAt(long step) {
    return (int) Long.lowestOneBit(step | alignment);
  }
}
