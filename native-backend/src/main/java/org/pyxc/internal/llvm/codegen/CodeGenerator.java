package org.pyxc.internal.llvm.codegen;

import org.bytedeco.llvm.LLVM.LLVMModuleRef;
import org.pyxc.internal.tree.Program;

/// Lowers the checked tree to LLVM IR.
@SuppressWarnings("DoNotCallSuggester")
public final class CodeGenerator {
  /// `void (ptr text)`, which never returns. The text is `PATH:LINE:COL: runtime error: message` in
  /// UTF-8, without a line end, and is a key of [GeneratedCode#faults].
  public static final String FAULT = "__pyxc.fault";

  private CodeGenerator() {}

  /// Fills `module`, which is empty and has its target's triple and data layout.
  public static GeneratedCode generate(
      Program program, LLVMModuleRef module, Mode mode, DebugLevel debug) {
    throw new UnsupportedOperationException("lowering is not written yet");
  }

  /// The text that `-v` prints. `scratch` is as for [#generate], and of no use afterwards.
  public static String dump(Program program, LLVMModuleRef scratch, Mode.Dump mode) {
    throw new UnsupportedOperationException("lowering is not written yet");
  }
}
