package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMGetDefaultTargetTriple;
import static org.bytedeco.llvm.global.LLVM.LLVMGetHostCPUFeatures;
import static org.bytedeco.llvm.global.LLVM.LLVMGetHostCPUName;

/// The machine that code is generated for, and how hard it is optimized.
///
/// @param cpu LLVM's name for it, or empty for the architecture's baseline
/// @param features LLVM's list, such as `+avx2,-fma`
/// @param level from 0 to 3
public record Target(String triple, String cpu, String features, Relocation relocation, int level) {
  public enum Relocation {
    STATIC,
    POSITION_INDEPENDENT
  }

  public Target {
    if (level < 0 || level > 3) {
      throw new IllegalArgumentException("no optimization level " + level);
    }
  }

  /// This very processor, with all its features: for code that runs in this process.
  public static Target host(int level) {
    return new Target(
        hostTriple(),
        Llvm.takeMessage(LLVMGetHostCPUName()),
        Llvm.takeMessage(LLVMGetHostCPUFeatures()),
        Relocation.POSITION_INDEPENDENT,
        level);
  }

  /// Any processor of this machine's architecture: for emitted files.
  public static Target baseline(int level) {
    String triple = hostTriple();
    String cpu = triple.startsWith("x86_64") ? "x86-64" : "";
    return new Target(triple, cpu, "", Relocation.POSITION_INDEPENDENT, level);
  }

  /// The first part of the triple, such as `x86_64` or `aarch64`.
  public String architecture() {
    int dash = triple.indexOf('-');
    return dash < 0 ? triple : triple.substring(0, dash);
  }

  private static String hostTriple() {
    Llvm.load();
    return Llvm.takeMessage(LLVMGetDefaultTargetTriple());
  }
}
