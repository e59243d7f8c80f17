package org.pyxc.internal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pyxc.internal.launcher.Checks.assertInOrder;
import static org.pyxc.internal.launcher.Checks.assertRefused;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailuresTest {
  private static Run withStdout(Throwable failure, String... arguments) {
    var out =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            switch (failure) {
              case IOException e -> throw e;
              case Error e -> throw e;
              default -> throw new IllegalStateException(failure);
            }
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    var err = new ByteArrayOutputStream();
    int status = Launcher.run(List.of(arguments), InputStream.nullInputStream(), out, err);
    return new Run(status, "", err.toString(UTF_8));
  }

  @Test
  void anInternalErrorAsksForAReportAndHidesItsTrace() {
    Run run = withStdout(new AssertionError("broken\ninvariant"), "--help");
    assertRefused(70, "pyxc: error: internal error: ", run);
    assertInOrder(run.err(), "broken", "please report", "--stack-trace");
    assertEquals(2, run.err().lines().count());
    assertInOrder(
        withStdout(new AssertionError(), "--help", "--stack-trace").err(), "\tat org.pyxc.");
  }

  @Test
  void runningOutOfMemorySaysHowToGetMore() {
    Run run = withStdout(new RuntimeException(new OutOfMemoryError()), "--help");
    assertRefused(1, "pyxc: error: out of memory\n", run);
    assertInOrder(run.err(), "PYXC_JAVA_OPTS=-Xmx");
  }

  @Test
  void aFullDiskIsAnError() {
    assertEquals(
        new Run(1, "", "pyxc: error: cannot write to stdout: No space left on device\n"),
        withStdout(new IOException("No space left on device"), "--help"));
  }

  @EachBackend
  void aProgramsLostOutputIsAnErrorUnlessItFaults(String backend, @TempDir Path folder)
      throws IOException {
    var full = new IOException("No space left on device");
    Path file = folder.resolve("a.pyxc");
    for (String source :
        List.of(
            "print(1)",
            "for i in range(99999): print(i)",
            "import stdlib.stdlib\nprint(1)\nexit(3)")) {
      Files.writeString(file, source);
      assertEquals(
          new Run(1, "", "pyxc: error: cannot write to stdout: No space left on device\n"),
          withStdout(full, backend, file.toString()));
    }
    Files.writeString(file, "print(1)\nassert False");
    assertRefused(70, file + ":2:1: runtime error: ", withStdout(full, backend, file.toString()));
  }

  @Test
  void aClosedPipeEndsTheCommandQuietly() {
    assertEquals(new Run(141, "", ""), withStdout(new IOException("Broken pipe"), "--help"));
  }
}
