package org.pyxc.internal.llvm.jit;

import static org.bytedeco.llvm.global.LLVM.LLVMABISizeOfType;
import static org.bytedeco.llvm.global.LLVM.LLVMAddGlobal;
import static org.bytedeco.llvm.global.LLVM.LLVMDeleteGlobal;
import static org.bytedeco.llvm.global.LLVM.LLVMGetInitializer;
import static org.bytedeco.llvm.global.LLVM.LLVMGetLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMGetModuleDataLayout;
import static org.bytedeco.llvm.global.LLVM.LLVMGlobalGetValueType;
import static org.bytedeco.llvm.global.LLVM.LLVMIsAGlobalVariable;
import static org.bytedeco.llvm.global.LLVM.LLVMIsDeclaration;
import static org.bytedeco.llvm.global.LLVM.LLVMIsNull;
import static org.bytedeco.llvm.global.LLVM.LLVMPrivateLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMReplaceAllUsesWith;
import static org.bytedeco.llvm.global.LLVM.LLVMSetValueName2;

import java.util.HashMap;
import java.util.Map;
import org.bytedeco.llvm.LLVM.LLVMTypeRef;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.pyxc.internal.llvm.IrModule;

/// Takes large zeroed globals out of a module. ORC would write every byte of them, and its code
/// could reach only 2 GiB; memory from `calloc` costs nothing until it is touched.
final class LargeGlobals {
  private static final long LARGE = 1 << 20;

  /// At least what the vectorizer may have raised a global's alignment to.
  private static final long ALIGNMENT = 4096;

  private LargeGlobals() {}

  /// Leaves a declaration for each, and returns their addresses by symbol.
  static Map<String, Long> moveOut(IrModule module, NativeMemory memory) {
    var layout = LLVMGetModuleDataLayout(module.ref());
    var addresses = new HashMap<String, Long>();
    for (LLVMValueRef global : module.symbols()) {
      if (LLVMIsAGlobalVariable(global) == null || LLVMIsDeclaration(global) != 0) {
        continue;
      }
      LLVMTypeRef type = LLVMGlobalGetValueType(global);
      long size = LLVMABISizeOfType(layout, type);
      String name = IrModule.nameOf(global);
      boolean isPrivate = LLVMGetLinkage(global) == LLVMPrivateLinkage;
      if (size >= LARGE && !isPrivate && LLVMIsNull(LLVMGetInitializer(global)) != 0) {
        LLVMSetValueName2(global, "", 0);
        LLVMReplaceAllUsesWith(global, LLVMAddGlobal(module.ref(), type, name));
        LLVMDeleteGlobal(global);
        addresses.put(name, (memory.allocate(size + ALIGNMENT) + ALIGNMENT - 1) & -ALIGNMENT);
      }
    }
    return addresses;
  }
}
