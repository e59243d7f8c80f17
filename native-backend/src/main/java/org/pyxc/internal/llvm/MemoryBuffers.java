package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMCreateMemoryBufferWithMemoryRangeCopy;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposeMemoryBuffer;
import static org.bytedeco.llvm.global.LLVM.LLVMGetBufferSize;
import static org.bytedeco.llvm.global.LLVM.LLVMGetBufferStart;

import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.llvm.LLVM.LLVMMemoryBufferRef;

/// Copies bytes to and from LLVM's buffers.
public final class MemoryBuffers {
  private MemoryBuffers() {}

  /// A new buffer, which the caller must hand to something that frees it.
  public static LLVMMemoryBufferRef copyOf(byte[] content, String name) {
    try (var bytes = new BytePointer(content);
        var label = new BytePointer(name)) {
      return LLVMCreateMemoryBufferWithMemoryRangeCopy(bytes, content.length, label);
    }
  }

  /// Frees the buffer and returns what it held.
  static byte[] take(LLVMMemoryBufferRef buffer) {
    try {
      var content = new byte[Math.toIntExact(LLVMGetBufferSize(buffer))];
      LLVMGetBufferStart(buffer).get(content);
      return content;
    } finally {
      LLVMDisposeMemoryBuffer(buffer);
    }
  }
}
