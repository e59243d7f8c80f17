package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  private static final String PROGRAM =
      """
      import stdlib.stdlib
      enum Color:
        Red
        Green
      struct Point:
        x: int
        y: float32
      var total: int = 1
      var grid: Point[2]
      def next() -> int:
        total++
        return 1
      def pair() -> (int, float): return 1, 0.1 + 0.2
      def main():
        var p: Point = Point(1, 0.1)
        p.x += 4
        print("between")
        grid[next()].y = 2.5
        var c: Color = Color.Green
        var s: ptr[int8] = "a\\n%s"
        s = malloc(1)
        s[0] = 1
        s = NULL
        var big: uint64[17]
        big[16]--
        for i in range(2): total = total * 2
        if total > 0: var z: bool
        var a, b = pair()
        print(total--, total)
      """;

  private static final String STORES =
      """
      8: total = 1
      9: grid = [Point(x=0, y=0.0), Point(x=0, y=0.0)]
      15: p = Point(x=1, y=0.1)
      16: p.x = 5
      between
      11: total = 2
      18: grid[1].y = 2.5
      19: c = Color.Green
      20: s = "a\\n%s"
      21: s = <pointer>
      23: s = NULL
      24: big = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ...]
      25: big[16] = 18446744073709551615
      26: i = 0
      26: total = 4
      26: i = 1
      26: total = 8
      27: z = False
      28: a = 1
      28: b = 0.30000000000000004
      29: total = 7
      8 7
      """;

  private final Workshop shop;
  private final Path source;

  WatchTest(@TempDir Path folder) throws IOException {
    shop = new Workshop(folder);
    source = shop.file("100%.pyxc", PROGRAM);
  }

  private String located(String lines) {
    return lines.replaceAll("(?m)^(?=\\d+: )", source + ":");
  }

  @EachBackend
  void showsEachStoreInOrderWithTheOutput(String backend) {
    assertEquals(located(STORES), Run.merged("", backend, "--watch", "*", source));
  }

  @Test
  void anExecutableShowsTheSame() throws IOException, InterruptedException {
    Path executable = shop.emit("exe", "watched", "--watch", "*", source);
    assertEquals(located(STORES), shop.output("sh", "-c", executable + " 2>&1"));
  }

  @EachBackend
  void replacesTheFileWithTheChosenStores(String backend) throws IOException {
    Path file = shop.file("trace.txt", "stale\n");
    assertEquals(
        Run.success("between\n8 7\n"),
        Run.pyxc(
            backend,
            "--watch=t?t*",
            "--watch=grid",
            "--trace-function=ne*",
            "--trace-file",
            file,
            source));
    assertEquals(located("11: total = 2\n"), Files.readString(file));
  }

  @EachBackend
  void followsTheClassicDialect(String backend) throws IOException {
    shop.file(
        "100%.pyxc", "def f(n):\n  if n > 0: var y = n\n  n = n + 1\n  return n\nvar r = f(1)\n");
    assertEquals(
        new Run(0, "", located("2: y = 1.0\n3: n = 2.0\n5: r = 2.0\n")),
        Run.pyxc(backend, "--watch=?", "--dialect=classic", source));
  }

  @EachBackend
  void worksInTheRepl(String backend) {
    String session = Run.merged("var x: float = 1.5\nx = x + 1\n", backend, "--watch=x");
    assertTrue(session.contains("<stdin>:1: x = 1.5\n"), session);
    assertTrue(session.contains("<stdin>:2: x = 2.5\n"), session);
  }

  @Test
  void changesNoCount() throws IOException {
    Path plain = shop.folder().resolve("plain.proftext");
    Path watched = shop.folder().resolve("watched.proftext");
    Run.pyxc("--coverage=" + plain, source);
    Run run = Run.pyxc("--coverage=" + watched, "--watch=*", source);
    assertEquals(located(STORES.replace("between\n", "").replace("8 7\n", "")), run.err());
    assertEquals(Files.readString(plain), Files.readString(watched));
  }
}
