package org.pyxc.tck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// What `pyxc` does about signals, which takes a process of its own.
class NativeCrashTest {
  private static Result run(Path folder, String shell, String stdin, Object... arguments) {
    var process = new ProcessBuilder("bash", "-c", shell, "bash").directory(folder.toFile());
    process.command().addAll(Processes.pyxc(arguments));
    return Processes.run(process, stdin.getBytes(UTF_8));
  }

  @Test
  void theReplSurvivesCrashesAndLeavesNoLog(@TempDir Path folder) throws IOException {
    String entries =
        """
        var nowhere: ptr[int]
        print(1)
        nowhere[0] = 1
        def endless(n: int) -> int: return endless(n + 1) * 3 + endless(n)

        endless(0)
        def huge(n: int) -> int:
          var a: int[50000000]
          a[n] = n
          return huge(n + 1) + a[n / 2]

        huge(0)
        import stdlib.string
        strlen(ptr[int8](nowhere))
        print(2)
        """;
    Result result = run(folder, "\"$@\"", entries, "--backend=llvm");
    assertEquals("1\n2\n", result.outOfSuccess());
    List<String> errors =
        result.err().lines().filter(line -> line.contains("runtime error:")).toList();
    assertEquals(4, errors.size(), result.err());
    assertTrue(errors.get(0).contains("invalid memory access"), result.err());
    assertTrue(
        errors.get(1).contains("stack overflow") && errors.get(1).contains("truffle"),
        result.err());
    assertTrue(errors.get(2).contains("stack overflow"), result.err());
    assertTrue(errors.get(3).contains("invalid memory access"), result.err());
    try (var files = Files.list(folder)) {
      assertEquals(List.of(), files.toList());
    }
  }

  @Test
  void endlessRecursionDoesNotBecomeALoop(@TempDir Path folder) {
    String source =
        """
        def factorial(n: int) -> int: return n * factorial(n - 1)
        print(1)
        print(factorial(5))
        """;
    Result result = run(folder, "\"$@\"", source, "--backend=llvm", "-");
    assertEquals(70, result.status(), result::toString);
    assertEquals("1\n", result.out());
    assertEquals(1, result.err().lines().count(), result.err());
    assertTrue(result.err().contains("runtime error: stack overflow"), result.err());
  }

  @Test
  void aDamagedHeapEndsTheProcessAndKeepsTheOutput(@TempDir Path folder) {
    String source =
        """
        import stdlib.stdlib
        var block: ptr[int8] = malloc(10000)
        var fence: ptr[int8] = malloc(10000)
        print(1)
        free(block)
        free(block)
        """;
    Result result = run(folder, "\"$@\"", source, "--backend=llvm", "-O0", "-");
    assertEquals(70, result.status(), result::toString);
    assertEquals("1\n", result.out());
    assertTrue(result.err().contains("runtime error:"), result.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extern def wcslen(text: int) -> int\nwcslen(8)",
        "extern def raise(signal: int32) -> int32\nraise(6)",
        "extern def htonl(n: int32) -> ptr[int]\nhtonl(1)[0] = 1"
      })
  void aCrashUnderTheInterpreterIsOneLine(String crash, @TempDir Path folder) throws IOException {
    Result result = run(folder, "\"$@\"", "print(1)\n" + crash + "\n", "--backend=truffle", "-");
    assertEquals(70, result.status(), result::toString);
    assertEquals("1\n", result.out());
    assertEquals(
        "pyxc: runtime error: the program crashed in a C function, or through a pointer from one\n",
        result.err());
    try (var files = Files.list(folder)) {
      assertEquals(List.of(), files.toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "print(1)",
        "puts(\"1\")",
        "fwrite(\"1\\n\", 1, 2, stdout())",
        "print(1)\n  fflush(stdout())"
      })
  void aClosedPipeEndsTheProgramQuietly(String write, @TempDir Path folder) {
    Result result =
        run(
            folder,
            "set -o pipefail; \"$@\" | head -1",
            "import stdlib.stdio\nwhile True:\n  " + write + "\n",
            "--backend=llvm",
            "-");
    assertEquals(141, result.status(), result::toString);
    assertEquals("1\n", result.out() + result.err());
  }

  @Test
  void aCrashInsideStdioEndsTheProcess(@TempDir Path folder) {
    String source =
        """
        import stdlib.stdio
        var nowhere: ptr[int8]
        print(1)
        fwrite(nowhere + 8, 1, 100, stdout())
        """;
    Result result = run(folder, "\"$@\"", source, "--backend=llvm", "-");
    assertEquals(70, result.status(), result::toString);
    assertEquals("1\n", result.out());
  }

  @Test
  void aSignalEndsAProgramThatHasLockedStdout(@TempDir Path folder) {
    String source =
        """
        import stdlib.stdio
        extern def flockfile(stream: ptr[int8])
        flockfile(stdout())
        fclose(fopen("started", "w"))
        while True: pass
        """;
    String script =
        "\"$@\" <&0 & until [[ -e started ]] || ! kill -0 $!; do sleep 0.1; done; kill $!; wait $!";
    Result result = run(folder, script, source, "--backend=llvm", "-");
    assertEquals(143, result.status(), result::toString);
  }

  @Test
  void aFullDiskIsAnError(@TempDir Path folder) {
    Result result = run(folder, "\"$@\" >/dev/full", "print(1)\n", "--backend=llvm", "-");
    assertEquals(1, result.status(), result::toString);
    assertTrue(result.err().contains("No space left on device"), result.err());
  }
}
