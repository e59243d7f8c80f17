package org.pyxc.tck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pyxc.toolchain.Compilation;
import org.pyxc.toolchain.Input;
import org.pyxc.toolchain.OutputKind;
import org.pyxc.toolchain.Target;

/// CPUs, features and LLVM's options: what they change, and that they change nothing else.
class TargetTest {
  private static final Target X86 = Target.of("x86_64-linux-gnu");
  private static final String SCALE =
      """
      def scale(a: ptr[float64], n: int):
          for i in range(n):
              a[i] *= 3.0
      """;

  @Test
  void theCpuAndItsFeaturesChooseTheInstructions() {
    assertFalse(assembly(X86).contains("ymm"));
    assertTrue(assembly(X86.withCpu("haswell")).contains("ymm"));
    assertFalse(assembly(X86.withCpu("haswell").withFeatures("-avx")).contains("ymm"));
    assertTrue(
        compile(X86.withCpu("haswell"), OutputKind.LLVM_IR).contains("\"target-cpu\"=\"haswell\""));
  }

  @Test
  void codeForThisCpuRuns() {
    String program =
        SCALE + "var a: float64[99]\na[98] = 2.0\nscale(addr(a[0]), 99)\nprint(a[98])\n";
    assertEquals("6.0\n", Engines.EXE.run(program, "--cpu", "native").outOfSuccess());
    assertEquals("6.0\n", Engines.LLVM.run(program, "--cpu", Target.host().cpu()).outOfSuccess());
  }

  @Test
  void staticCodeUsesFixedAddresses() {
    try (var scratch = new Scratch()) {
      Engines.pyxc(
              "--emit=exe",
              "--relocation=static",
              scratch.write("fixed.pyxc", "print(\"fixed\")\n"),
              "-o",
              scratch.resolve("fixed"))
          .outOfSuccess();
      assertEquals("fixed\n", Processes.run(scratch.resolve("fixed")).outOfSuccess());

      assertTrue(Processes.run("readelf", "-h", scratch.resolve("fixed")).out().contains("EXEC"));
    }
  }

  @Test
  void compilationsOnSeveralThreadsKeepTheirOptionsToThemselves()
      throws InterruptedException, ExecutionException {
    List<Target> plain =
        List.of(X86, Target.of("aarch64-linux-gnu"), Target.of("riscv64-linux-gnu"));
    List<String> before = plain.stream().map(TargetTest::assembly).toList();
    Target odd = X86.withLlvmOptions(List.of("-x86-asm-syntax=intel", "-force-vector-width=1"));
    var jobs = new ArrayList<Callable<String>>(List.of(() -> assembly(odd)));
    for (int i = 0; i < 4 * plain.size(); i++) {
      Target target = plain.get(i % plain.size());
      jobs.add(() -> assembly(target));
    }
    try (var threads = Executors.newFixedThreadPool(4)) {
      var results = threads.invokeAll(jobs);
      String changed = results.getFirst().get();
      assertTrue(changed.contains(".intel_syntax") && !changed.contains("mulpd"), changed);
      for (int i = 1; i < results.size(); i++) {
        assertEquals(before.get((i - 1) % plain.size()), results.get(i).get());
      }
    }
    assertTrue(before.getFirst().contains("mulpd"));
    assertEquals(before.getFirst(), assembly(X86));
  }

  @Test
  void theJitHonoursLlvmOptions() {
    Result result = Engines.LLVM.run("print(6 * 7)\n", "--llvm-option=-print-after=globalopt");
    assertEquals("42\n", result.outOfSuccess());
    assertTrue(result.err().contains("IR Dump After GlobalOptPass"), result::toString);
  }

  @Test
  void aTargetIsAValue() {
    assertEquals(Target.of("arm64-unknown-linux-gnu"), Target.of("aarch64-linux"));
    assertNotEquals(X86, X86.withLevel(3));
    assertEquals(2, X86.level());
    assertThrows(IllegalArgumentException.class, () -> X86.withLevel(4));
    assertThrows(IllegalArgumentException.class, () -> Target.of("wasm32-wasi"));
  }

  @Test
  void targetsAndTheirCpusAreListed() {
    assertEquals(
        Target.supportedTriples(),
        Engines.pyxc("--list-targets")
            .outOfSuccess()
            .lines()
            .map(line -> line.split(" ", 2)[0])
            .toList());
    String names = Engines.pyxc("--list-targets", "--target=aarch64-linux-gnu").outOfSuccess();
    assertTrue(names.contains("cpu cortex-a72\n") && names.contains("feature sve\n"), names);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --emit=obj --target=vax-linux-gnu                     | unsupported target `vax-linux-gnu`
          --emit=obj --target=x86_64-pc-windows-msvc            | unsupported target
          --emit=obj --target=aarch64-linux-musl                | unsupported target
          --emit=obj --target=x86_64-linux --cpu=skylak         | did you mean `skylake`?
          --emit=obj --target=x86_64-linux --cpu=help           | unknown CPU `help`
          --emit=obj --target=x86_64-linux --cpu=i386           | cannot run x86_64-linux-gnu code
          --emit=obj --target=x86_64-linux --features=-sse2     | cannot run x86_64-linux-gnu code
          --emit=obj --target=x86_64-linux --features=+soft-float | cannot run x86_64-linux-gnu code
          --emit=obj --target=x86_64-linux --features=+16bit-mode | unknown feature
          --emit=obj --target=arm64-linux --features=-fp-armv8  | cannot run aarch64-linux-gnu code
          --emit=obj --target=riscv64-linux --cpu=sifive-e20    | cannot run riscv64-linux-gnu code
          --emit=obj --target=riscv64-linux --features=-d       | cannot run riscv64-linux-gnu code
          --emit=obj --target=riscv64-linux --cpu=native        | is this machine's
          --emit=obj --target=aarch64-linux --features=+avx2    | unknown feature `avx2`
          --emit=obj --features=avx2                            | needs a sign
          --emit=obj --llvm-option=-inline-treshold=9           | did you mean `--inline-threshold=9`?
          --emit=obj --llvm-option=-inline-threshold=many       | value invalid
          --emit=obj --llvm-option=--help                       | cannot be set
          --emit=obj --llvm-option=@options.txt                 | is not an LLVM option
          --target=riscv64-linux                                | this machine cannot run
          --cpu=native --backend=truffle                        | does not apply to the interpreter
          """)
  void whatLlvmWouldNotTakeIsWrongUse(String options, String explanation) {
    var command = new ArrayList<>(List.of(options.split(" ", -1)));
    command.add("-");
    Result result = Engines.pyxc(command, "print(1)\n".getBytes(UTF_8));
    assertEquals(2, result.status(), result::toString);
    assertTrue(
        result.err().startsWith("pyxc: error: ") && result.err().contains(explanation),
        result::toString);
  }

  private static String assembly(Target target) {
    return compile(target, OutputKind.ASSEMBLY);
  }

  private static String compile(Target target, OutputKind kind) {
    var compilation = Compilation.builder().input(Input.source("scale.pyxc", SCALE)).target(target);
    return new String(compilation.build().compile(kind), UTF_8);
  }
}
