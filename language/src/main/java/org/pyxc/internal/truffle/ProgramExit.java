package org.pyxc.internal.truffle;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/// Unwinds the program for C's `exit` or `abort`. The context stays usable.
@ExportLibrary(InteropLibrary.class)
public final class ProgramExit extends AbstractTruffleException {
  /// What a shell reports for a process that `SIGPIPE` ended.
  public static final int BROKEN_PIPE = 141;

  private final int status;

  /// Only the low 8 bits of `status` count.
  public ProgramExit(int status) {
    super("exit with status " + (status & 0xFF), null, 0, null);
    this.status = status & 0xFF;
  }

  @ExportMessage
  ExceptionType getExceptionType() {
    return ExceptionType.EXIT;
  }

  @ExportMessage(name = "getExceptionExitStatus")
  public int status() {
    return status;
  }
}
