package org.pyxc.internal.launcher;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/// The `pyxc` command, in process. It keeps no state, so several threads may use it at once.
public final class Launcher {
  private Launcher() {}

  /// Runs one command over the given streams, which it leaves open, and returns its exit status.
  public static int run(List<String> args, InputStream in, OutputStream out, OutputStream err) {
    new PrintStream(err, true, StandardCharsets.UTF_8)
        .println("pyxc: error: this build has no engine");
    return 1;
  }
}
