package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMAddGlobal;
import static org.bytedeco.llvm.global.LLVM.LLVMConstIntGetZExtValue;
import static org.bytedeco.llvm.global.LLVM.LLVMDeleteGlobal;
import static org.bytedeco.llvm.global.LLVM.LLVMGetAggregateElement;
import static org.bytedeco.llvm.global.LLVM.LLVMGetInitializer;
import static org.bytedeco.llvm.global.LLVM.LLVMGetNamedGlobal;
import static org.bytedeco.llvm.global.LLVM.LLVMGetNumOperands;
import static org.bytedeco.llvm.global.LLVM.LLVMIsDeclaration;
import static org.bytedeco.llvm.global.LLVM.LLVMIsNull;
import static org.bytedeco.llvm.global.LLVM.LLVMPrivateLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMSetInitializer;
import static org.bytedeco.llvm.global.LLVM.LLVMSetLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMSetSection;
import static org.bytedeco.llvm.global.LLVM.LLVMTypeOf;

import org.bytedeco.llvm.LLVM.LLVMValueRef;

/// Puts a module's constructors and destructors in the sections that today's loaders read.
///
/// A target machine made through LLVM's C API would use `.ctors` and `.dtors`, which lld ignores
/// and GNU ld runs in another order.
final class InitArrays {
  private static final long DEFAULT_PRIORITY = 65535;

  private InitArrays() {}

  static void lower(IrModule module) {
    lower(module, "llvm.global_ctors", ".init_array");
    lower(module, "llvm.global_dtors", ".fini_array");
  }

  private static void lower(IrModule module, String listName, String section) {
    LLVMValueRef list = LLVMGetNamedGlobal(module.ref(), listName);
    if (list == null || LLVMIsDeclaration(list) != 0) {
      return;
    }
    LLVMValueRef entries = LLVMGetInitializer(list);
    for (int i = 0; i < LLVMGetNumOperands(entries); i++) {
      LLVMValueRef entry = LLVMGetAggregateElement(entries, i);
      long priority = LLVMConstIntGetZExtValue(LLVMGetAggregateElement(entry, 0));
      LLVMValueRef function = LLVMGetAggregateElement(entry, 1);
      if (LLVMIsNull(function) == 0) {
        LLVMValueRef pointer = LLVMAddGlobal(module.ref(), LLVMTypeOf(function), "");
        LLVMSetInitializer(pointer, function);
        LLVMSetLinkage(pointer, LLVMPrivateLinkage);
        LLVMSetSection(pointer, priority == DEFAULT_PRIORITY ? section : section + "." + priority);
      }
    }
    LLVMDeleteGlobal(list);
  }
}
