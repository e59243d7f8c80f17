package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class TestCommandTest {
  private static final String TESTS =
      """
      import stdlib.stdlib
      var n: int = 5
      def bump() -> int:
        n++
        return n
      def test_first():
        print("unseen")
        assert bump() == 6
      def test_sides():
        print("<seen> & ]]>\\x01", end="")
        assert bump() == 7 || 1.5 > float(n)
      def test_skipped_side():
        assert n < 0 && bump() == 2, "<why>"
      def test_exit(): exit(0)
      def test_division(): print(1 / (n - 5))
      def test_crash():
        print("before")
        var p: ptr[int] = NULL
        p[0] = 1
      def test_helper(x: int): pass
      def test_last(): assert bump() == 6
      def main(): abort()
      """;

  private final Path folder;
  private final Workshop shop;
  private final Path source;

  TestCommandTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    shop = new Workshop(folder);
    source = shop.file("a&b.pyxc", TESTS);
  }

  private List<String> verdicts(Run run) {
    return run.out()
        .lines()
        .filter(line -> line.matches("(ok  |FAIL) .*|\\d+ passed.*"))
        .map(line -> line.replace(source + "::", "").replace(folder + "/", ""))
        .toList();
  }

  private static void assertShows(Run run, String... parts) {
    for (String part : parts) {
      assertTrue(run.out().contains(part), () -> part + " in\n" + run);
    }
  }

  @EachBackend
  void runsEveryTestAfreshWhateverTheOthersDo(String backend) {
    Run run = Run.pyxc("test", backend, source);
    assertEquals(
        List.of(
            "ok   test_first",
            "FAIL test_sides",
            "FAIL test_skipped_side",
            "FAIL test_exit",
            "FAIL test_division",
            "FAIL test_crash",
            "FAIL test_helper",
            "ok   test_last",
            "2 passed, 6 failed"),
        verdicts(run),
        run::toString);
    assertEquals(1, run.status());
    assertShows(
        run,
        source + ":11:3: runtime error: assertion failed",
        "11 |   assert bump() == 7 || 1.5 > float(n)\n",
        """
          bump() == 7
            left:  6
            right: 7
          1.5 > float(n)
            left:  1.5
            right: 6.0
        output:
          <seen> & ]]>\001
        """,
        "  n < 0\n    left:  5\n    right: 0\n\n",
        "the test ended the program with status 0",
        source + ":15:30: runtime error: division by zero",
        "output:\n  before\n",
        "a test takes no parameters");
    assertFalse(run.out().contains("unseen"));
  }

  @Test
  void searchesFoldersAndCarriesOnAfterABrokenFile() throws IOException {
    Files.createDirectories(folder.resolve("deep/.hidden"));
    shop.file("broken.pyxc", "def test_x(: pass\n");
    shop.file("no_tests.pyxc", "# def test_x():\nnot even Pyxc\n");
    shop.file("deep/.hidden/skipped.pyxc", "def test_last(): assert False\n");
    shop.file("deep/shared.pyxc", "module shared\nexport def test_last_shared() -> None: pass\n");
    shop.file("deep/user.pyxc", "import shared\ndef test_last() -> None: pass\n");
    Run run = Run.pyxc("test", "-k", "la?t", folder, source, folder.resolve("missing.pyxc"));
    assertEquals(
        List.of(
            "ok   test_last",
            "FAIL broken.pyxc",
            "ok   deep/shared.pyxc::test_last_shared",
            "ok   deep/user.pyxc::test_last",
            "FAIL missing.pyxc",
            "3 passed, 2 failed"),
        verdicts(run),
        run::toString);
    assertShows(run, "broken.pyxc:1:12: error:");
  }

  @EachBackend
  void survivesACrashInC(String backend) throws IOException {
    shop.file(
        "a&b.pyxc",
        """
        extern def strverscmp(a: ptr[int8], b: ptr[int8]) -> int32
        def test_order(): assert strverscmp("9", "10") < 0
        def test_null():
          print("before")
          print(strverscmp(NULL, "a"))
        def test_equal(): assert strverscmp("é", "é") != 0
        """);
    Path profile = folder.resolve("counts.proftext");
    Run run = Run.pyxc("test", backend, "-O0", "-lm", "--coverage=" + profile, source);
    assertEquals(
        List.of("ok   test_order", "FAIL test_null", "FAIL test_equal", "1 passed, 2 failed"),
        verdicts(run),
        run::toString);
    assertShows(run, "output:\n  before\n", "strverscmp(\"é\", \"é\") != 0\n    left:  0\n");
    assertShows(
        Run.pyxc("cov", "export", "-format=lcov", "-instr-profile", profile, source),
        "FNDA:1,test_order\n",
        "FNDA:1,test_equal\n");
  }

  @Test
  void passesOnlyIfSomeTestRan() {
    assertEquals(
        Run.success("ok   " + source + "::test_first\n1 passed, 0 failed\n"),
        Run.pyxc("test", "-k", "first", source));
    Run none = Run.pyxc("test", "-k", "nothing", source);
    assertEquals(1, none.status());
    assertEquals("0 passed, 0 failed\n", none.out());
    assertTrue(none.err().contains("no tests found"), none.err());
  }

  @Test
  void keepsTextAsTextInXml() throws Exception {
    Path file = folder.resolve("results.xml");
    Run.pyxc(
        "test",
        "--junit-xml",
        file,
        "-k",
        "side",
        "-k",
        "first",
        source,
        shop.file("bad.pyxc", "def ("));
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    assertEquals(
        List.of("4", "2", "1"),
        Stream.of("tests", "failures", "errors").map(root::getAttribute).toList());
    var sides = (Element) root.getElementsByTagName("testcase").item(1);
    assertEquals(source.toString(), sides.getAttribute("classname"));
    assertEquals("test_sides", sides.getAttribute("name"));
    assertEquals(
        "<seen> & ]]>\\x01", sides.getElementsByTagName("system-out").item(0).getTextContent());
    var failure = (Element) root.getElementsByTagName("failure").item(1);
    assertEquals("assertion failed: <why>", failure.getAttribute("message"));
  }

  @Test
  void countsAlikeOnBothEngines() throws IOException {
    var reports = new ArrayList<Run>();
    for (String backend : List.of("truffle", "llvm")) {
      Path profile = folder.resolve(backend + ".proftext");
      Run.pyxc("test", "--backend", backend, "--coverage=" + profile, source);
      reports.add(Run.pyxc("cov", "export", "-format=lcov", "-instr-profile", profile, source));
    }
    assertEquals(reports.getFirst(), reports.getLast());
    assertEquals("", reports.getFirst().err());
    assertShows(reports.getFirst(), "DA:2,7\n", "DA:4,3\n", "DA:11,1\n", "DA:19,1\n", "DA:22,0\n");
  }
}
