package org.pyxc.tck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/// Linking, judged by the system's own tools.
class ExecutableTest {
  private final Scratch scratch = new Scratch();
  private final Path executable = scratch.resolve("program");

  @AfterEach
  void removeFiles() {
    scratch.close();
  }

  private Result link(String source, Object... more) {
    var arguments =
        new ArrayList<Object>(
            List.of("--emit=exe", "-o", executable, scratch.write("program.pyxc", source)));
    arguments.addAll(List.of(more));
    return Engines.pyxc(arguments.toArray());
  }

  private Path compileC(String name, String source, String kind) {
    Path output = scratch.resolve(name);
    Processes.run("cc", "-fPIC", kind, "-o", output, scratch.write("helper.c", source))
        .outOfSuccess();
    return output;
  }

  private Result runInShell(String redirection) {
    return Processes.run("sh", "-c", "\"$0\" " + redirection, executable);
  }

  @Test
  void helloWorldIsSmallReproducibleAndNeedsOnlyLibc() throws IOException {
    link("print(\"hello\")\n").outOfSuccess();
    byte[] first = Files.readAllBytes(executable);
    link("print(\"hello\")\n").outOfSuccess();
    assertArrayEquals(first, Files.readAllBytes(executable));
    assertTrue(first.length < 20_000, first.length + " bytes");
    List<String> needed =
        Processes.run("readelf", "-d", executable)
            .outOfSuccess()
            .lines()
            .filter(line -> line.contains("NEEDED"))
            .toList();
    assertEquals(1, needed.size(), needed::toString);
    assertTrue(needed.getFirst().contains("libc.so"), needed::toString);
  }

  @Test
  void outputThatCannotBeFlushedIsAnError() {
    link("print(1)\n").outOfSuccess();
    Result result = runInShell(">/dev/full");
    assertEquals(1, result.status());
    assertTrue(result.err().contains("No space left on device"), result.err());
  }

  @Test
  void stdoutIsFlushedBeforeStderrAndBeforeAnAbort() {
    link("""
        import stdlib.stdio
        import stdlib.stdlib
        var errors: ptr[int8] = stderr()
        print(1)
        fputs("2\\n", errors)
        print(3)
        fopen("", "r")
        perror("4")
        print(5)
        abort()
        """)
        .outOfSuccess();
    Result result = runInShell("2>&1");
    assertEquals(134, result.status());
    assertTrue(result.out().startsWith("1\n2\n3\n4: No such file or directory\n5\n"), result.out());
  }

  @Test
  void aProgramMayTakeTheNamesThatSupportCodeUses() {
    String source =
        "var stdout: int = 2\ndef ferror() -> int: return 3\ndef abort() -> int: return 4\nprint(stdout, ferror(), abort())\n";
    assertEquals("2 3 4\n", Engines.EXE.run(source).outOfSuccess());
  }

  @Test
  void anUndefinedSymbolIsReportedAtItsUse() {
    Result result = link("extern def nowhere() -> int\n\nprint(nowhere())\n");
    assertEquals(1, result.status());
    assertTrue(
        result.err().contains("program.pyxc:3:7: error: undefined symbol `nowhere`"), result.err());
    assertFalse(Files.exists(executable));
  }

  @Test
  void aDuplicateSymbolNamesBothSides() {
    Path object = compileC("other.o", "long twice(long n) { return 2 * n; }", "-c");
    Result result =
        link("def main(): print(twice(1))\ndef twice(n: int) -> int: return n + n\n", object);
    assertEquals(1, result.status());
    assertTrue(
        result.err().contains("program.pyxc:2:5: error: duplicate symbol `twice`"), result.err());
    assertTrue(result.err().contains("defined in " + object), result.err());
  }

  @Test
  void anObjectSeesTheInputsButNotWhatAnImportKeepsToItself() {
    scratch.write(
        "part.pyxc", "def secret() -> int: return 1\nexport def shown() -> int: return secret()\n");
    Path object =
        compileC(
            "other.o",
            "extern long base; long shown(void); long secret(void) { return base + shown(); } long sum(void) { return secret(); }",
            "-c");
    link(
            "import part\nextern def sum() -> int\nvar base: int = 40\ndef main(): print(sum() + shown())\n",
            object)
        .outOfSuccess();
    assertEquals("42\n", Processes.run(executable).outOfSuccess());
  }

  @Test
  void aFileThatIsNoObjectIsRefused() {
    Result result = link("print(1)\n", scratch.write("notes.o", "just some text"));
    assertEquals(1, result.status());
    assertTrue(result.err().contains("notes.o is not a valid object file"), result.err());
  }

  @Test
  void aDeviceStaysADevice() {
    link("print(1)\n", "-o", "/dev/null").outOfSuccess();
    assertFalse(Files.isRegularFile(Path.of("/dev/null")));
  }

  @Test
  void aLibraryMayBeALinkerScriptOnEveryEngine() {
    Path library = compileC("libreal.so.1", "long answer(void) { return 42; }", "-shared");
    scratch.write("libscript.so", "/* not libother.so */ INPUT(libreal.so.1)\n");
    for (Engines engine : Engines.values()) {
      Result result =
          engine.run(
              "extern def answer() -> int\nprint(answer())\n",
              "-l",
              "script",
              "-L",
              String.valueOf(library.getParent()));
      assertEquals("42\n", result.outOfSuccess(), engine::toString);
    }
  }
}
