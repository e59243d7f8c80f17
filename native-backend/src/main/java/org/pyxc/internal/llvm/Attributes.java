package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMAddAttributeAtIndex;
import static org.bytedeco.llvm.global.LLVM.LLVMAttributeFunctionIndex;
import static org.bytedeco.llvm.global.LLVM.LLVMCreateEnumAttribute;
import static org.bytedeco.llvm.global.LLVM.LLVMCreateStringAttribute;
import static org.bytedeco.llvm.global.LLVM.LLVMGetEnumAttributeKindForName;
import static org.bytedeco.llvm.global.LLVM.LLVMGetTypeContext;
import static org.bytedeco.llvm.global.LLVM.LLVMRemoveEnumAttributeAtIndex;
import static org.bytedeco.llvm.global.LLVM.LLVMTypeOf;

import org.bytedeco.llvm.LLVM.LLVMContextRef;
import org.bytedeco.llvm.LLVM.LLVMValueRef;

/// Changes the attributes of a function that has been generated.
public final class Attributes {
  private Attributes() {}

  public static void add(LLVMValueRef function, String name) {
    var attribute = LLVMCreateEnumAttribute(contextOf(function), kindOf(name), 0);
    LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex, attribute);
  }

  public static void add(LLVMValueRef function, String key, String value) {
    var attribute =
        LLVMCreateStringAttribute(contextOf(function), key, key.length(), value, value.length());
    LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex, attribute);
  }

  static void remove(LLVMValueRef function, String name) {
    LLVMRemoveEnumAttributeAtIndex(function, LLVMAttributeFunctionIndex, kindOf(name));
  }

  private static int kindOf(String name) {
    return LLVMGetEnumAttributeKindForName(name, name.length());
  }

  private static LLVMContextRef contextOf(LLVMValueRef function) {
    return LLVMGetTypeContext(LLVMTypeOf(function));
  }
}
