package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.*;
import static org.pyxc.internal.launcher.Run.pyxc;

import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// The programs in `src/test/coverage` give each line's count in a comment.
class CoverageTest {
  static final Path PROGRAMS = Path.of("src/test/coverage");
  private static final Path TYPED = PROGRAMS.resolve("typed.pyxc");

  /// Written by the first release, elsewhere. It must never be made again.
  private static final String STORED = "-instr-profile=" + PROGRAMS.resolve("version1.proftext");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"typed,3,3", "classic,0,0", "fault,70,70", "abort,134,134", "crash,70,139"})
  void everyEngineWritesTheSameExactCounts(String name, int status, int nativeStatus)
      throws Exception {
    Path source = PROGRAMS.resolve(name + ".pyxc");
    Path profile = folder.resolve("truffle.proftext");
    Run interpreted = pyxc("--coverage=" + profile, source);
    assertEquals(status, interpreted.status(), interpreted.err());
    assertLineCounts(
        source, pyxc("cov", "export", "-format=lcov", "-instr-profile", profile, source));

    Path executable = folder.resolve("program");
    assertEquals(Run.success(""), pyxc("--coverage", "--emit", "exe", "-o", executable, source));
    assertEquals(nativeStatus, new Tools(folder).run(executable).status());
    assertEquals(Files.readString(profile), Files.readString(folder.resolve("default.proftext")));

    // Only a process of its own survives a crash in native code.
    Path jit = folder.resolve("jit.proftext");
    Object[] command = {"--backend=llvm", "--coverage=" + jit, source.toAbsolutePath()};
    Run compiled = name.equals("crash") ? new Tools(folder).pyxc("", command) : pyxc(command);
    assertEquals(status, compiled.status(), compiled.err());
    assertEquals(Files.readString(profile), Files.readString(jit));
  }

  @Test
  void readsAProfileOfTheFirstFormat() throws IOException {
    for (String name : List.of("typed.pyxc", "classic.pyxc")) {
      Path source = PROGRAMS.resolve(name);
      assertLineCounts(source, pyxc("cov", "export", "-format=lcov", STORED, source));
    }
  }

  @Test
  void showsEachOperandOfAConditionAndEachCase() {
    String shown = succeed("cov", "show", STORED, "-show-branches=count", "-show-regions", TYPED);
    assertContains(
        shown,
        "(10:6): [True: 2, False: 8]",
        "(10:15): [True: 1, False: 1]",
        "(12:10): [True: 3, False: 6]",
        "(12:19): [True: 1, False: 5]",
        "(13:17): [True: 3, False: 2]",
        "(26:9): [True: 0, Folded]",
        "(45:10): [True: 1, False: 0]");
    assertFalse(shown.contains("Branch (42:"), "`while True` is no branch");
  }

  @Test
  void filtersAndTabulatesFunctions() {
    String named = succeed("cov", "show", STORED, "-name=classify", TYPED);
    assertTrue(named.contains("def classify") && !named.contains("def paint"), named);
    String poor = succeed("cov", "show", STORED, "-line-coverage-lt=50", TYPED);
    assertTrue(poor.contains("def unused") && !poor.contains("def classify"), poor);
    String table = succeed("cov", "report", STORED, "-show-functions", TYPED);
    assertContains(
        table.replaceAll(" +", " "),
        "\nSquare.grow 2 2 0.00% 2 2 0.00%",
        "\nSquare.area 2 0 100.00%");
  }

  @Test
  void keepsNamesAndSourceAsTextInHtmlAndJson() throws IOException {
    Path source = Files.writeString(folder.resolve("a<b>\"&.pyxc"), "print(\"<script>é\")\n");
    Path profile = folder.resolve("p");
    pyxc("--coverage=" + profile, source);
    String page = succeed("cov", "show", "-instr-profile", profile, "-format=html", source);
    assertContains(page, "&lt;script&gt;é", "a&lt;b&gt;&quot;&amp;.pyxc");
    assertContains(succeed("cov", "export", "-instr-profile", profile, source), "a<b>\\\"&.pyxc\"");
    succeed(
        "cov", "show", "-instr-profile", profile, "-format=html", "-output-dir", folder, source);
    assertFalse(Files.readString(folder.resolve("index.html")).contains("<b>"));
  }

  @Test
  void genhtmlAcceptsTheTraceFile() throws Exception {
    Files.writeString(
        folder.resolve("trace.info"), succeed("cov", "export", STORED, "-format=lcov", TYPED));
    assertContains(
        new Tools(folder).output("genhtml", "--branch-coverage", "-o", "html", "trace.info"),
        "(5 of 7 functions)");
  }

  @Test
  void gcovHasTheSameLineCounts() throws IOException {
    String listing = succeed("cov", "gcov", STORED, "-t", TYPED);
    List<String> lines = Files.readAllLines(TYPED);
    Map<Integer, Long> counts = expectedCounts(TYPED);
    for (int line = 1; line <= lines.size(); line++) {
      Long count = counts.get(line);
      assertContains(
          listing,
          "%9s:%5d:%s\n"
              .formatted(
                  count == null ? "-" : count == 0 ? "#####" : count, line, lines.get(line - 1)));
    }
    assertContains(
        succeed("cov", "gcov", STORED, "-tbc", TYPED),
        "function classify called 10",
        "branch  0 taken 2\nbranch  1 taken 8\n");
    assertContains(
        succeed("cov", "gcov", STORED, "-n", "-f", TYPED),
        "Function 'unused'\nLines executed:0.00% of 2");
  }

  @Test
  void reportsChangedSourceButNotChangedLayout() throws IOException {
    Path source = folder.resolve("a.pyxc");
    Path profile = folder.resolve("p");
    Files.writeString(source, "def f(n: int) -> bool:\n  return n > 1\nprint(f(2))\n");
    pyxc("--coverage=" + profile, source);
    Files.writeString(
        source, "# New.\ndef f(n: int) -> bool:\n\n    return n>1  # Why.\nprint(f(2))\n");
    assertContains(
        succeed("cov", "export", "-format=lcov", "-instr-profile", profile, source), "DA:4,1");

    Files.writeString(source, "def f(n: int) -> bool:\n  return n > 5\nprint(f(2))\n");
    Run stale = pyxc("cov", "export", "-format=lcov", "-instr-profile", profile, source);
    assertContains(stale.err(), "is stale", "`f`");
    assertFalse(stale.out().contains("DA:2,"), stale.out());

    pyxc("--coverage=" + profile, source);
    Run mixed = pyxc("cov", "export", "-format=lcov", "-instr-profile", profile, source);
    assertContains(mixed.err(), "partly stale", "`f`");
    assertContains(mixed.out(), "DA:2,1", "DA:3,2");
  }

  @Test
  void explainsWrongUse() {
    assertEquals(2, pyxc("cov").status());
    assertEquals(2, pyxc("cov", "shwo", TYPED).status());
    assertEquals(2, pyxc("cov", "show").status());
    assertEquals(2, pyxc("--coverage").status());
    assertContains(
        pyxc("cov", "show", "-instr-profile=none", TYPED).err(), "there is no profile none");
    Run other = pyxc("cov", "report", STORED, PROGRAMS.resolve("abort.pyxc"));
    assertEquals(1, other.status());
    assertContains(other.err(), "has no counts for");
  }

  static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no " + part + " in\n" + text);
    }
  }

  static String succeed(Object... arguments) {
    Run run = pyxc(arguments);
    assertEquals(Run.success(run.out()), run);
    return run.out();
  }

  private static void assertLineCounts(Path source, Run lcov) throws IOException {
    assertEquals(Run.success(lcov.out()), lcov);
    assertContains(lcov.out(), "SF:" + source.toRealPath());
    for (String record : lcov.out().split("end_of_record\n", 0)) {
      var counts = new TreeMap<Integer, Long>();
      Pattern.compile("(?m)^DA:(\\d+),(\\d+)")
          .matcher(record)
          .results()
          .forEach(line -> counts.put(Integer.valueOf(line.group(1)), Long.valueOf(line.group(2))));
      assertEquals(
          expectedCounts(Path.of(record.substring("SF:".length(), record.indexOf('\n')))), counts);
    }
  }

  private static Map<Integer, Long> expectedCounts(Path source) throws IOException {
    var counts = new TreeMap<Integer, Long>();
    List<String> lines = Files.readAllLines(source);
    for (int i = 0; i < lines.size(); i++) {
      String[] parts = lines.get(i).split("# runs: ", -1);
      if (parts.length > 1) {
        counts.put(i + 1, Long.valueOf(parts[1]));
      }
    }
    return counts;
  }
}
