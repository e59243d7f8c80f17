package org.pyxc.internal.llvm.jit;

import static org.bytedeco.llvm.global.LLVM.*;

import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.pyxc.internal.llvm.IrModule;

/// With a profile, the optimizer lists the hot calls so that a linker can order functions. ORC
/// refuses an object that has this list.
final class CallGraphProfile {
  private static final String FLAGS = "llvm.module.flags";
  private static final String KEY = "CG Profile";
  private static final int KEY_OPERAND = 1;

  private CallGraphProfile() {}

  /// The C API cannot remove a module's flag, but it can rename one.
  static void drop(IrModule module) {
    if (LLVMGetModuleFlag(module.ref(), KEY, KEY.length()) == null) {
      return;
    }
    var context = module.context().ref();
    var key = LLVMMetadataAsValue(context, LLVMMDStringInContext2(context, KEY, KEY.length()));
    int count = LLVMGetNamedMetadataNumOperands(module.ref(), FLAGS);
    try (var flags = new PointerPointer<LLVMValueRef>(count);
        var operands = new PointerPointer<LLVMValueRef>(3)) {
      LLVMGetNamedMetadataOperands(module.ref(), FLAGS, flags);
      for (int i = 0; i < count; i++) {
        var flag = new LLVMValueRef(flags.get(i));
        LLVMGetMDNodeOperands(flag, operands);
        if (operands.get(KEY_OPERAND).address() == key.address()) {
          LLVMReplaceMDNodeOperandWith(flag, KEY_OPERAND, LLVMMDStringInContext2(context, "-", 1));
        }
      }
    }
  }
}
