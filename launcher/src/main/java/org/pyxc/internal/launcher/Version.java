package org.pyxc.internal.launcher;

/// What `--version` prints.
final class Version {
  static final String NUMBER = "0.1.0";

  private Version() {}

  static String text() {
    return "pyxc "
        + NUMBER
        + "\nTruffle run time: "
        + TruffleEngine.runtimeName()
        + "\nJava "
        + Runtime.version()
        + "\n";
  }
}
