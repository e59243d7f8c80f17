package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pyxc.internal.launcher.Checks.assertInOrder;
import static org.pyxc.internal.launcher.Checks.assertRefused;
import static org.pyxc.internal.launcher.Run.pyxc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileModeTest {
  private static final String ADD =
      """
      extern def printd(x)
      def add(a, b): return a + b
      printd(add(3, 4))
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @EachBackend
  void runsAFileWithAnUnknownSuffixAsSource(String backend) throws IOException {
    assertEquals(Run.success("7.000000\n"), pyxc(file("add one.txt", ADD), backend, "-O3", "-g"));
  }

  @EachBackend
  void aDashIsStdin(String backend) {
    assertEquals(Run.success("7.000000\n"), Run.withInput(ADD, backend, "-"));
    assertRefused(1, "<stdin>:1:1: error: ", Run.withInput("nowhere(1)", backend, "-"));
  }

  @EachBackend
  void mainGetsItsArgumentsAndGivesTheStatus(String backend) throws IOException {
    Path program =
        file(
            "args.pyxc",
            """
        def main(argc: int32, argv: ptr[ptr[int8]]) -> int:
          for i in range(int(argc)): print(argv[i])
          return 259
        """);
    assertEquals(
        new Run(3, program + "\n-v\n\né\n", ""), pyxc(backend, program, "--", "-v", "", "é"));
  }

  @EachBackend
  void exitGivesTheStatusAndKeepsTheOutput(String backend) {
    assertEquals(
        new Run(9, "1\n", ""),
        Run.withInput("extern def exit(s: int32)\nprint(1)\nexit(9)\nprint(2)\n", backend, "-"));
  }

  @EachBackend
  void aFaultIsStatusSeventyAndFollowsTheOutput(String backend) {
    String program = "var zero: int = 0\nprint(1)\nprint(1 / zero)\n";
    assertEquals(70, Run.withInput(program, backend, "-").status());
    assertInOrder(Run.merged(program, backend, "-"), "1\n<stdin>:3:", ": runtime error: ");
  }

  @EachBackend
  void anEmptyFileDoesNothing(String backend) throws IOException {
    assertEquals(Run.success(""), pyxc(backend, file("empty.pyxc", "")));
  }

  @Test
  void allErrorsAreReportedAndNothingRuns() throws IOException {
    Path program = file("bad.pyxc", "print(1)\nprint(first)\nprint(second)\n");
    Run run = pyxc(program);
    assertRefused(1, program + ":2:7: error: ", run);
    assertEquals(2, run.err().lines().filter(line -> !line.startsWith(" ")).count(), run.err());
    assertInOrder(run.err(), "print(first)", "^^^^^", program + ":3:7: error: ");
  }

  @Test
  void anUnreadableInputGivesItsPathAndTheReason() throws IOException {
    assertEquals(
        new Run(1, "", "./no//such.pyxc: No such file or directory\n"), pyxc("./no//such.pyxc"));
    assertEquals(new Run(1, "", folder + ": Is a directory\n"), pyxc(folder));
    Path binary = file("binary", "\177ELF\2\1\1\0\0\0");
    assertRefused(1, binary + ": not source text", pyxc(binary));
  }

  @Test
  void theDialectOptionOverridesDetection() {
    String program = "extern def printd(x)\nprintd(7 / 2)\n";
    assertEquals(Run.success("3.500000\n"), Run.withInput(program, "--dialect=classic", "-"));
    assertRefused(1, "<stdin>:1:", Run.withInput(program, "--dialect=typed", "-"));
  }

  @Test
  void theDumpComesWholeBeforeTheRun() {
    assertInOrder(
        Run.merged(ADD, "-v", "-"),
        "%addtmp = fadd double %a, %b",
        "@__anon_expr",
        "}\n7.000000\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-O3", "--backend=truffle"})
  void theDumpIsExact(String option) {
    Run run =
        Run.withInput(
            "extern def printd(x)\ndef less(p, q): return p - q\nprintd(less(9, 2 * 2))\n",
            "-v",
            option,
            "-");
    assertEquals(
        new Run(
            0,
            "5.000000\n",
            """
        declare double @printd(double)
        define double @less(double %p, double %q) {
        entry:
          %subtmp = fsub double %p, %q
          ret double %subtmp
        }
        define double @__anon_expr() {
        entry:
          %calltmp = call double @less(double 9.000000e+00, double 4.000000e+00)
          %calltmp1 = call double @printd(double %calltmp)
          ret double %calltmp1
        }
        """),
        run);
  }

  @Test
  void leaksAreListedOnlyOnRequest() {
    String program = "extern def malloc(n: int) -> ptr[int8]\nvar block: ptr[int8] = malloc(24)\n";
    assertEquals(Run.success(""), Run.withInput(program, "-"));
    assertInOrder(Run.withInput(program, "--leaks", "-").err(), "<stdin>:2:", "24");
  }

  @EachBackend
  void commandsOnSeveralThreadsShareNothing(String backend) throws InterruptedException {
    var runs = new Run[4];
    var threads =
        IntStream.range(0, runs.length)
            .mapToObj(
                n ->
                    Thread.ofPlatform()
                        .start(() -> runs[n] = Run.withInput("print(" + n + ")", backend, "-")))
            .toList();
    for (int n = 0; n < runs.length; n++) {
      threads.get(n).join();
      assertEquals(Run.success(n + "\n"), runs[n]);
    }
  }

  @Test
  void checkRunsNothingAndTakesEachFileByItself() throws IOException {
    Path good = file("good.pyxc", "def main() -> int:\n  print(1)\n  return 3\n");
    Path bad = file("bad.pyxc", "print(nowhere)\n");
    assertEquals(Run.success(""), pyxc("check", good, good));
    Run run = pyxc("--dialect", "typed", "check", "missing.pyxc", bad, bad, good);
    assertRefused(1, "missing.pyxc: No such file or directory\n" + bad + ":1:7: error: ", run);
    assertEquals(1, run.err().lines().filter(line -> line.contains("error:")).count());
  }
}
