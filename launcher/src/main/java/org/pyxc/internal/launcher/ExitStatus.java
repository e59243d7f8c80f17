package org.pyxc.internal.launcher;

/// The statuses that `pyxc` itself ends with. A signal's is the one that a shell would report.
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int WRONG_USE = 2;
  static final int FAULT = 70;
  static final int INTERRUPTED = 130;
  static final int BROKEN_PIPE = 141;

  private ExitStatus() {}
}
