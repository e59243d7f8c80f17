package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMAssemblyFile;
import static org.bytedeco.llvm.global.LLVM.LLVMCreateTargetDataLayout;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposeTargetData;
import static org.bytedeco.llvm.global.LLVM.LLVMDisposeTargetMachine;
import static org.bytedeco.llvm.global.LLVM.LLVMObjectFile;
import static org.bytedeco.llvm.global.LLVM.LLVMSetModuleDataLayout;
import static org.bytedeco.llvm.global.LLVM.LLVMSetTarget;
import static org.bytedeco.llvm.global.LLVM.LLVMTargetMachineEmitToMemoryBuffer;

import java.util.Objects;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.llvm.LLVM.LLVMMemoryBufferRef;
import org.bytedeco.llvm.LLVM.LLVMTargetMachineRef;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.toolchain.Target;

/// Owns LLVM's code generator for a target. One thread at a time may use it.
public final class TargetMachine implements AutoCloseable {
  private final Target target;
  private final Subtarget subtarget;
  private @Nullable LLVMTargetMachineRef ref;
  private boolean emitsApart;

  public TargetMachine(Target target) {
    this.target = target;
    subtarget = Subtarget.of(target);
    ref = subtarget.createMachine();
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

  /// From now on code is generated in a process apart. LLVM aborts on some valid IR, such as
  /// another processor's intrinsic, so this is for IR that others wrote.
  public void emitApart() {
    emitsApart = true;
  }

  public byte[] emitObject(IrModule module) {
    return emit(module, LLVMObjectFile);
  }

  public byte[] emitAssembly(IrModule module) {
    return emit(module, LLVMAssemblyFile);
  }

  private byte[] emit(IrModule module, int kind) {
    if (emitsApart) {
      return Llc.emit(module, target, kind == LLVMObjectFile);
    }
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
