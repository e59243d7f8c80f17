package org.pyxc.internal.llvm;

import static org.bytedeco.llvm.global.LLVM.LLVMGetHostCPUFeatures;
import static org.bytedeco.llvm.global.LLVM.LLVMGetHostCPUName;

import java.util.ArrayList;
import java.util.List;

/// The machine that code is generated for, and how hard it is optimized. What a user names enters
/// through the `with` methods, which refuse it with a [SettingException] unless LLVM knows it.
///
/// @param cpu LLVM's name for it, or [#NATIVE]
/// @param features changes to those of the CPU, such as `+avx2,-fma`
/// @param level from 0 to 3
/// @param llvmOptions as on the command line of LLVM's own tools
public record Target(
    Platform platform,
    String cpu,
    String features,
    Relocation relocation,
    int level,
    List<String> llvmOptions) {
  /// The name of this very processor, with all its features.
  public static final String NATIVE = "native";

  public enum Relocation {
    STATIC,
    POSITION_INDEPENDENT
  }

  public Target {
    if (level < 0 || level > 3) {
      throw new SettingException("there is no optimization level " + level, "choose 0 to 3");
    }
    llvmOptions = List.copyOf(llvmOptions);
  }

  /// This very processor: for code that runs in this process.
  public static Target host(int level) {
    return baseline(level).withCpu(NATIVE);
  }

  /// Any processor of this machine's architecture: for emitted files.
  public static Target baseline(int level) {
    return baseline(Platform.host(), level);
  }

  public static Target baseline(Platform platform, int level) {
    return new Target(
        platform, platform.baselineCpu, "", Relocation.POSITION_INDEPENDENT, level, List.of());
  }

  public Target withCpu(String name) {
    var changed = new Target(platform, name, features, relocation, level, llvmOptions);
    if (!name.equals(NATIVE)) {
      Processors.check(changed);
    } else if (isCross()) {
      throw new SettingException(
          "the CPU `native` is this machine's, which cannot run " + platform.shortTriple(),
          Processors.listingHint(platform));
    }
    return changed;
  }

  public Target withFeatures(String changes) {
    var changed = new Target(platform, cpu, changes, relocation, level, llvmOptions);
    Processors.check(changed);
    return changed;
  }

  public Target withRelocation(Relocation model) {
    return new Target(platform, cpu, features, model, level, llvmOptions);
  }

  public Target withLevel(int newLevel) {
    return new Target(platform, cpu, features, relocation, newLevel, llvmOptions);
  }

  public String triple() {
    return platform.triple();
  }

  /// The first part of the triple, such as `x86_64` or `aarch64`.
  public String architecture() {
    return platform.architecture();
  }

  public boolean isCross() {
    return platform != Platform.host();
  }

  /// The CPU as LLVM takes it: never [#NATIVE].
  public String llvmCpu() {
    if (!cpu.equals(NATIVE)) {
      return cpu;
    }
    Llvm.load();
    return Llvm.takeMessage(LLVMGetHostCPUName());
  }

  /// The whole list that LLVM applies to [#llvmCpu].
  public String llvmFeatures() {
    var lists = new ArrayList<>(List.of(platform.requiredFeatures));
    if (cpu.equals(NATIVE)) {
      Llvm.load();
      lists.add(Llvm.takeMessage(LLVMGetHostCPUFeatures()));
    }
    lists.add(features);
    lists.removeAll(List.of(""));
    return String.join(",", lists);
  }
}
