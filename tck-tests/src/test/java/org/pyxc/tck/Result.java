package org.pyxc.tck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

/// What a run left behind.
public final class Result {
  private final int status;
  private final byte[] stdout;
  private final byte[] stderr;

  public Result(int status, byte[] stdout, byte[] stderr) {
    this.status = status;
    this.stdout = stdout.clone();
    this.stderr = stderr.clone();
  }

  public int status() {
    return status;
  }

  public byte[] bytes() {
    return stdout.clone();
  }

  public String out() {
    return new String(stdout, UTF_8);
  }

  public String err() {
    return new String(stderr, UTF_8);
  }

  /// The output of a run that must have succeeded.
  public String outOfSuccess() {
    assertEquals(0, status, this::toString);
    return out();
  }

  @Override
  public String toString() {
    return "status " + status + "\nstdout: " + out() + "\nstderr: " + err();
  }
}
