package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatementTraceTest {
  private static final String FACTORIAL =
      """
      def fact(n: int) -> int:
        if n < 2: return 1
        return n * fact(n - 1)
      def show(n: int):
        print(n)
      var r: int = fact(2)
      show(r)
      """;

  @Test
  void callsAreIndentedAndOutputKeepsItsPlace() {
    assertEquals(
        """
        <stdin>:6: var r: int = fact(2)
        -> fact(n=2)
          <stdin>:2: if n < 2: return 1
          <stdin>:3: return n * fact(n - 1)
          -> fact(n=1)
            <stdin>:2: if n < 2: return 1
            <stdin>:2: return 1
          <- fact = 1
        <- fact = 2
          r = 2
        <stdin>:7: show(r)
        -> show(n=2)
          <stdin>:5: print(n)
        2
        <- show
        """,
        Run.merged(FACTORIAL, "--trace", "-"));
  }

  @Test
  void everyKindOfStoreShowsItsValue() {
    String program =
        """
        struct P:
          x: int8
          y: float32
        enum Color:
          Red
          Green
        def pair() -> (int, bool): return -1, True
        def main():
          var a: P[2]
          var p: P = a[0]
          p.y = 0.1
          a[1] = p
          var q: ptr[P] = NULL
          var k: int = 0
          a[k++].x -= 3
          var n, ok = pair()
          var big: uint64 = ~uint64(0)
          var c: Color = Color.Green
          var s: ptr[int8] = "a\\n"
          for i in range(2): k *= 2
          print(k, a[0].x)
        """;
    Run run = Run.withInput(program, "--trace", "-");
    assertEquals("4 -3\n", run.out(), run.err());
    assertEquals(
        List.of(
            "a = [P(x=0, y=0.0), P(x=0, y=0.0)]",
            "p = P(x=0, y=0.0)",
            "p.y = 0.1",
            "a[1] = P(x=0, y=0.1)",
            "q = NULL",
            "k = 0",
            "k = 1",
            "a[k++].x = -3",
            "<- pair = (-1, True)",
            "n = -1",
            "ok = True",
            "big = 18446744073709551615",
            "c = Color.Green",
            "s = \"a\\n\"",
            "i = 0",
            "k = 2",
            "i = 1",
            "k = 4"),
        run.err()
            .lines()
            .map(String::strip)
            .filter(line -> line.contains(" = ") && !line.startsWith("<stdin>"))
            .toList());
  }

  @Test
  void aFileTakesTheTraceOfChosenFunctions(@TempDir Path folder) throws IOException {
    Path trace = folder.resolve("trace.txt");
    assertEquals(
        Run.success("2\n"),
        Run.withInput(FACTORIAL, "--trace", "--trace-function=s?o*", "--trace-file", trace, "-"));
    assertEquals("-> show(n=2)\n  <stdin>:5: print(n)\n<- show\n", Files.readString(trace));
    assertEquals(
        "<stdin>:6: var r: int = fact(2)\n  r = 2\n<stdin>:7: show(r)\n2\n",
        Run.merged(FACTORIAL, "--trace", "--trace-function=<module>", "-"));
  }

  @Test
  void aFaultEndsTheTraceAtItsStatement() {
    Run run = Run.withInput("def f(n: int) -> int:\n  return 1 / n\nf(0)\n", "--trace", "-");
    assertEquals(70, run.status());
    assertTrue(
        run.err()
            .startsWith("<stdin>:3: f(0)\n-> f(n=0)\n  <stdin>:2: return 1 / n\n<stdin>:2:12: "),
        run.err());
  }

  @Test
  void deepCallsAreNumberedInsteadOfIndented() {
    Run run = Run.withInput("def f(n: int):\n  if n > 0: f(n - 1)\nf(500)\n", "--trace", "-");
    assertTrue(run.err().contains("[500] -> f(n=0)\n"));
    assertTrue(run.err().lines().allMatch(line -> line.length() < 120));
  }

  @Test
  void aTraceThatCannotBeWrittenIsAnError(@TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("source"), FACTORIAL);
    assertEquals(2, Run.pyxc("--trace", "--trace-file", source, source).status());
    assertEquals(FACTORIAL, Files.readString(source));
    assertEquals(2, Run.pyxc("--trace-function=f", source).status());
    Run run = Run.pyxc("--trace", "--trace-file", folder.resolve("no/trace.txt"), source);
    assertEquals(1, run.status());
    assertTrue(run.err().contains("cannot write"), run.err());
  }
}
