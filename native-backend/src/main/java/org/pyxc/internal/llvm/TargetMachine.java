package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMAssemblyFile;
import static org.bytedeco.llvm.global.LLVM.LLVMCreateTargetDataLayout;
import static org.bytedeco.llvm.global.LLVM.LLVMCreateTargetMachineOptions;
import static org.bytedeco.llvm.global.LLVM.LLVMCreateTargetMachineWithOptions;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposeTargetData;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposeTargetMachine;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposeTargetMachineOptions;
import static org.bytedeco.llvm.global.LLVM.LLVMGetTargetFromTriple;
import static org.bytedeco.llvm.global.LLVM.LLVMObjectFile;
import static org.bytedeco.llvm.global.LLVM.LLVMRelocPIC;
import static org.bytedeco.llvm.global.LLVM.LLVMRelocStatic;
import static org.bytedeco.llvm.global.LLVM.LLVMSetModuleDataLayout;
import static org.bytedeco.llvm.global.LLVM.LLVMSetTarget;
import static org.bytedeco.llvm.global.LLVM.LLVMTargetMachineEmitToMemoryBuffer;
import static org.bytedeco.llvm.global.LLVM.LLVMTargetMachineOptionsSetABI;
import static org.bytedeco.llvm.global.LLVM.LLVMTargetMachineOptionsSetCPU;
import static org.bytedeco.llvm.global.LLVM.LLVMTargetMachineOptionsSetCodeGenOptLevel;
import static org.bytedeco.llvm.global.LLVM.LLVMTargetMachineOptionsSetFeatures;
import static org.bytedeco.llvm.global.LLVM.LLVMTargetMachineOptionsSetRelocMode;

import java.util.Objects;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.llvm.LLVM.LLVMMemoryBufferRef;
import org.bytedeco.llvm.LLVM.LLVMTargetMachineRef;
import org.bytedeco.llvm.LLVM.LLVMTargetRef;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.DiagnosticException;

/// Owns LLVM's code generator for a target. One thread at a time may use it.
public final class TargetMachine implements AutoCloseable {
  private final Target target;
  private @Nullable LLVMTargetMachineRef ref;

  public TargetMachine(Target target) {
    Llvm.load();
    this.target = target;
    int relocation =
        switch (target.relocation()) {
          case STATIC -> LLVMRelocStatic;
          case POSITION_INDEPENDENT -> LLVMRelocPIC;
        };
    var options = LLVMCreateTargetMachineOptions();
    LLVMTargetMachineOptionsSetCPU(options, target.llvmCpu());
    LLVMTargetMachineOptionsSetFeatures(options, target.llvmFeatures());
    LLVMTargetMachineOptionsSetABI(options, target.platform().abi);
    LLVMTargetMachineOptionsSetCodeGenOptLevel(options, target.level());
    LLVMTargetMachineOptionsSetRelocMode(options, relocation);
    ref = LLVMCreateTargetMachineWithOptions(backEndFor(target.triple()), target.triple(), options);
    LLVMDisposeTargetMachineOptions(options);
  }

  private static LLVMTargetRef backEndFor(String triple) {
    var backEnd = new LLVMTargetRef();
    var message = new BytePointer();
    try (var name = new BytePointer(triple)) {
      if (LLVMGetTargetFromTriple(name, backEnd, message) != 0) {
        throw new DiagnosticException(
            "unsupported target `" + triple + "`: " + Llvm.takeMessage(message));
      }
    }
    return backEnd;
  }

  public Target target() {
    return target;
  }

  public LLVMTargetMachineRef ref() {
    return Objects.requireNonNull(ref, "target machine was closed or handed over");
  }

  /// Passes the handle to something that will free it.
  public LLVMTargetMachineRef handOver() {
    LLVMTargetMachineRef owned = ref();
    ref = null;
    return owned;
  }

  /// Gives the module this target's triple and data layout.
  public void configure(IrModule module) {
    LLVMSetTarget(module.ref(), target.triple());
    var layout = LLVMCreateTargetDataLayout(ref());
    LLVMSetModuleDataLayout(module.ref(), layout);
    LLVMDisposeTargetData(layout);
  }

  public byte[] emitObject(IrModule module) {
    return emit(module, LLVMObjectFile);
  }

  public byte[] emitAssembly(IrModule module) {
    return emit(module, LLVMAssemblyFile);
  }

  private byte[] emit(IrModule module, int kind) {
    InitArrays.lower(module);
    var message = new BytePointer();
    var buffer = new LLVMMemoryBufferRef();
    boolean failed =
        LLVMTargetMachineEmitToMemoryBuffer(ref(), module.ref(), kind, message, buffer) != 0;
    byte[] content = MemoryBuffers.take(buffer);
    if (failed) {
      throw new DiagnosticException(Llvm.takeMessage(message));
    }
    module.context().throwReportedErrors();
    return content;
  }

  @Override
  public void close() {
    if (ref != null) {
      LLVMDisposeTargetMachine(handOver());
    }
  }
}
