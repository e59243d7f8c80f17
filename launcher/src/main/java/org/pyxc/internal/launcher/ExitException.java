package org.pyxc.internal.launcher;

/// Ends the command with a status. Whatever there was to say has been said.
final class ExitException extends RuntimeException {
  private final int status;

  ExitException(int status) {
    super(null, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }
}
