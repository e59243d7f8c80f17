package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DebuggerTest {
  private static final String SHAPES =
      """
      import stdlib.stdlib
      struct Point:
        x: int
        y: float
      var total: int = 5
      def shift(p: ptr[Point], by: int) -> int:
        p[0].x += by
        return p[0].x
      def main() -> int:
        var origin: Point
        var corner: Point
        corner.y = 2.5
        var sizes: int8[3] = [1, -2, 3]
        var name: ptr[int8] = "box"
        var gone: ptr[int8] = malloc(4)
        free(gone)
        print("ready")
        for i in range(3):
          var name: bool = i == 1
          total += shift(addr(origin), i)
        var last: int = total
        return last
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void stopsStepsAndShowsTheStack() throws Exception {
    Path file = write("shapes.pyxc", SHAPES);
    try (var client = new DapClient(file)) {
      client.setBreakpoints(file, Map.of("line", 20));
      assertEquals(List.of("<module>:5"), client.go("configurationDone"));
      assertEquals(List.of("main:20"), client.go("continue"));
      assertEquals("ready\n", client.output());
      assertEquals(List.of("shift:7", "main:20"), client.go("stepIn"));
      assertEquals(List.of("shift:8", "main:20"), client.go("next"));
      client.setBreakpoints(file);
      assertEquals(List.of("main:20"), client.go("stepOut"));
      assertEquals(List.of("main:19"), client.go("next"));
      Run run = client.finish();
      assertEquals(9, run.status(), run.err());
      assertEquals("ready\n", run.out());
    }
  }

  @Test
  void showsTheVariablesInScopeAndOpensThem() throws Exception {
    Path file = write("shapes.pyxc", SHAPES);
    try (var client = new DapClient(file)) {
      client.setBreakpoints(
          file, Map.of("line", 11), Map.of("line", 8, "condition", "by == 1"), Map.of("line", 21));
      client.go("configurationDone");
      assertEquals(List.of("main:11"), client.go("continue"));
      assertEquals(List.of("origin: Point = Point(x=0, y=0.0)"), client.variables(0, "Local"));

      assertEquals(List.of("shift:8", "main:20"), client.go("continue"));
      assertEquals(List.of("x: int = 1", "y: float = 0.0"), client.variables(0, "Local", "p"));
      assertEquals(List.of("x: int = 0", "y: float = 2.5"), client.variables(1, "Local", "corner"));
      assertEquals(
          List.of("0: int8 = 1", "1: int8 = -2", "2: int8 = 3"),
          client.variables(1, "Local", "sizes"));
      assertEquals(List.of("total: int = 5"), client.variables(0, "Global"));
      List<String> inLoop = client.variables(1, "Local");
      assertEquals(
          List.of("origin", "corner", "sizes", "name", "gone", "i"),
          inLoop.stream().map(each -> each.substring(0, each.indexOf(':'))).toList());
      assertEquals("name: bool = True", inLoop.get(3));
      assertTrue(inLoop.get(4).endsWith("(dangling)"), inLoop.get(4));

      assertEquals(List.of("main:21"), client.go("continue"));
      List<String> after = client.variables(0, "Local");
      assertEquals(5, after.size(), after.toString());
      assertEquals("name: ptr[int8] = \"box\"", after.get(3));
      assertEquals("3", client.evaluate("sizes[2]"));
      assertEquals("True", client.evaluate("corner.y < origin.x"));
      assertTrue(client.evaluate("sizes[total]").contains("there is no `[total]` in `sizes`"));
      assertTrue(client.evaluate("i").contains("there is no `i` here"));
      assertTrue(client.evaluate("total + 1").contains("takes a path"));
      assertEquals(9, client.finish().status());
    }
  }

  @Test
  void stopsInAnImportedModuleAndAtAFault() throws Exception {
    Path module =
        write(
            "parts.pyxc",
            "export def share(n: int) -> int:\n  var all: int = 6\n  return all / n\n");
    Path file = write("main.pyxc", "import parts\nvar n: int = 0\nprint(share(n))\n");
    try (var client = new DapClient(folder.resolve(".").resolve(file.getFileName()))) {
      client.setBreakpoints(module, Map.of("line", 2));
      client.request("setExceptionBreakpoints", Map.of("filters", List.of("uncaught")));
      client.go("configurationDone");
      assertEquals(List.of("share:2", "<module>:3"), client.go("continue"));
      assertEquals(List.of("share:3", "<module>:3"), client.go("continue"));
      assertEquals(List.of("n: int = 0", "all: int = 6"), client.variables(0, "Local"));
      Run run = client.finish();
      assertEquals(70, run.status());
      assertTrue(run.err().contains("division by zero"), run.err());
    }
  }

  @Test
  void aClassicProgramRunsOnWhenTheEditorLeaves() throws Exception {
    Path file =
        write(
            "classic.pyxc",
            "extern def printd(x)\ndef twice(x):\n  var y = 2 * x\n  return y\nprintd(twice(4))\n");
    try (var client = new DapClient(file)) {
      client.setBreakpoints(file, Map.of("line", 4));
      client.go("configurationDone");
      assertEquals(List.of("twice:4", "<module>:5"), client.go("continue"));
      assertEquals(List.of("x: float64 = 4.0", "y: float64 = 8.0"), client.variables(0, "Local"));
      client.request("disconnect", Map.of());
      Run run = client.leave();
      assertEquals(0, run.status(), run.err());
      assertEquals("8.000000\n", run.out());
    }
  }

  @Test
  void refusesWhatItCannotServe() throws IOException {
    Path file = write("empty.pyxc", "print(1)\n");
    assertFails(2, "listens on 127.0.0.1 only", Run.pyxc("--dap=127.0.0.1:0", file));
    assertFails(2, "takes a port", Run.pyxc("--dap=99999", file));
    assertFails(2, "needs a file", Run.pyxc("--dap=0"));
    assertFails(2, "only in the interpreter", Run.pyxc("--dap=0", "--backend=llvm", file));
    assertFails(1, "error", Run.pyxc("--dap=0", write("wrong.pyxc", "var a: int = b\n")));
    try (var taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      assertFails(
          1, "cannot listen on 127.0.0.1:", Run.pyxc("--dap=" + taken.getLocalPort(), file));
    }
  }

  @Test
  void theSamplerNamesTheHotFunctionOnStderr() {
    String program =
        """
        import stdlib.time
        def churn(seed: int) -> int:
          for i in range(20000): seed = seed * 31 + i / 7
          return seed
        def unused() -> int: return 1
        var start: int = time(NULL)
        var sum: int = 0
        while time(NULL) < start + 2: sum += churn(sum)
        print("done")
        """;
    Run run = Run.withInput(program, "--cpusampler", "-");
    assertEquals(0, run.status(), run.err());
    assertEquals("done\n", run.out());
    assertTrue(run.err().lines().anyMatch(line -> line.matches(" churn +\\|\\|.*%.*")), run.err());
    assertFalse(run.err().contains("unused"), run.err());
  }

  private static void assertFails(int status, String part, Run run) {
    assertEquals(status, run.status(), run.err());
    assertTrue(run.err().contains(part) && !run.err().contains("Graal DAP"), run.err());
  }
}
