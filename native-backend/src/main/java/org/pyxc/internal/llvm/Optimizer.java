package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMCountBasicBlocks;
import static org.bytedeco.llvm.global.LLVM.LLVMCreatePassBuilderOptions;
import static org.bytedeco.llvm.global.LLVM.LLVMDefaultVisibility;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposePassBuilderOptions;
import static org.bytedeco.llvm.global.LLVM.LLVMGetBasicBlockTerminator;
import static org.bytedeco.llvm.global.LLVM.LLVMGetFirstBasicBlock;
import static org.bytedeco.llvm.global.LLVM.LLVMGetFirstInstruction;
import static org.bytedeco.llvm.global.LLVM.LLVMGetNextBasicBlock;
import static org.bytedeco.llvm.global.LLVM.LLVMGetNextInstruction;
import static org.bytedeco.llvm.global.LLVM.LLVMGetNumSuccessors;
import static org.bytedeco.llvm.global.LLVM.LLVMInternalLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMIsAGlobalObject;
import static org.bytedeco.llvm.global.LLVM.LLVMPassBuilderOptionsSetLoopInterleaving;
import static org.bytedeco.llvm.global.LLVM.LLVMPassBuilderOptionsSetLoopUnrolling;
import static org.bytedeco.llvm.global.LLVM.LLVMPassBuilderOptionsSetLoopVectorization;
import static org.bytedeco.llvm.global.LLVM.LLVMPassBuilderOptionsSetSLPVectorization;
import static org.bytedeco.llvm.global.LLVM.LLVMRunPasses;
import static org.bytedeco.llvm.global.LLVM.LLVMSetComdat;
import static org.bytedeco.llvm.global.LLVM.LLVMSetLinkage;
import static org.bytedeco.llvm.global.LLVM.LLVMSetVisibility;

import java.util.function.Predicate;
import org.bytedeco.llvm.LLVM.LLVMTargetMachineRef;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.source.Limits;

/// Runs LLVM's passes over a module.
public final class Optimizer {
  private Optimizer() {}

  /// Hides every definition that nothing outside the module needs, and drops those left unused. The
  /// optimizer can then change their calling conventions and see every use of a global.
  public static void internalize(
      IrModule module, TargetMachine machine, Predicate<String> isNeeded) {
    for (LLVMValueRef symbol : module.linkableSymbols()) {
      if (IrModule.isDefinition(symbol) && !isNeeded.test(IrModule.nameOf(symbol))) {
        LLVMSetVisibility(symbol, LLVMDefaultVisibility);
        LLVMSetLinkage(symbol, LLVMInternalLinkage);
        if (LLVMIsAGlobalObject(symbol) != null) {
          // Or the linker could drop it for another object's group of the same name.
          LLVMSetComdat(symbol, null);
        }
      }
    }
    runPasses(module, machine, "globaldce");
  }

  /// Runs the standard pipeline of the target's level.
  public static void optimize(IrModule module, TargetMachine machine) {
    runPasses(module, machine, prepareStandardPipeline(module, machine));
  }

  /// Shields the module from the pipeline's slow cases, and returns the pipeline.
  static String prepareStandardPipeline(IrModule module, TargetMachine machine) {
    for (LLVMValueRef function : module.functions()) {
      if (machine.target().level() > 0 && isHuge(function)) {
        Attributes.remove(function, "alwaysinline");
        Attributes.add(function, "noinline");
        Attributes.add(function, "optnone");
      }
    }
    return "default<O" + machine.target().level() + ">";
  }

  private static boolean isHuge(LLVMValueRef function) {
    if (LLVMCountBasicBlocks(function) > Limits.MAX_OPTIMIZED_BLOCKS) {
      return true;
    }
    int instructions = 0;
    for (var block = LLVMGetFirstBasicBlock(function);
        block != null;
        block = LLVMGetNextBasicBlock(block)) {
      for (var each = LLVMGetFirstInstruction(block);
          each != null;
          each = LLVMGetNextInstruction(each)) {
        instructions++;
      }
      // A `switch` also leads to its default.
      int cases = LLVMGetNumSuccessors(LLVMGetBasicBlockTerminator(block)) - 1;
      if (instructions > Limits.MAX_OPTIMIZED_INSTRUCTIONS || cases > Limits.MAX_OPTIMIZED_CASES) {
        return true;
      }
    }
    return false;
  }

  /// Runs a pipeline of our own in this process.
  public static void runPasses(IrModule module, TargetMachine machine, String pipeline) {
    String error = attempt(module, machine.ref(), machine.target().level(), pipeline);
    if (error != null) {
      throw new IllegalStateException("LLVM failed: " + error);
    }
    module.context().throwReportedErrors();
  }

  /// Returns what is wrong with the pipeline, or null once it has run.
  static @Nullable String attempt(
      IrModule module, LLVMTargetMachineRef machine, int level, String pipeline) {
    int vectorizes = level >= 2 ? 1 : 0;
    var options = LLVMCreatePassBuilderOptions();
    try {
      LLVMPassBuilderOptionsSetLoopVectorization(options, vectorizes);
      LLVMPassBuilderOptionsSetSLPVectorization(options, vectorizes);
      LLVMPassBuilderOptionsSetLoopInterleaving(options, vectorizes);
      LLVMPassBuilderOptionsSetLoopUnrolling(options, vectorizes);
      return Llvm.takeError(LLVMRunPasses(module.ref(), pipeline, machine, options));
    } finally {
      LLVMDisposePassBuilderOptions(options);
    }
  }
}
