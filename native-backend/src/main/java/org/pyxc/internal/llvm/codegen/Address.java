package org.pyxc.internal.llvm.codegen;

import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.jspecify.annotations.Nullable;

/// A pointer, the alignment that it is known to have, and any tag from [AliasTags].
record Address(LLVMValueRef pointer, int alignment, @Nullable LLVMValueRef aliasTag) {
  Address(LLVMValueRef pointer, int alignment) {
    this(pointer, alignment, null);
  }

  /// The alignment of what lies a multiple of `step` bytes further on.
  int alignmentAt(long step) {
    return (int) Long.lowestOneBit(step | alignment);
  }
}
