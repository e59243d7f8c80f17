package org.pyxc.internal.launcher;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/// The run from which the JVM makes its start-up cache: it touches what ordinary runs touch, Graal
/// included.
public final class CacheTraining {
  private static final String SESSION =
      "def twice(x): x * 2\ntwice(4)\nunknown(1)\nvar n: int = 3\nn + 1\n";

  private CacheTraining() {}

  public static void main(String[] programs) {
    for (String backend : List.of("--backend=truffle", "--backend=llvm")) {
      run(SESSION, backend);
      for (String program : programs) {
        run("", backend, program);
      }
    }
    for (String program : programs) {
      run("", "check", program);
      run("", "--emit", "exe", "-o", "/dev/null", program);
    }
    run("", "--version");
    System.exit(0);
  }

  private static void run(String input, String... arguments) {
    var in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int status = Launcher.run(List.of(arguments), in, OutputStream.nullOutputStream(), System.err);
    if (status != 0) {
      System.err.println("status " + status + " from " + List.of(arguments));
    }
  }
}
