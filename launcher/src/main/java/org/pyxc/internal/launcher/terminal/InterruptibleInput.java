package org.pyxc.internal.launcher.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.jline.terminal.Terminal;
import org.jline.utils.NonBlocking;
import org.jline.utils.NonBlockingInputStream;

/// A terminal's input, which waits in short turns so that Ctrl-C can stop a program that reads it.
@SuppressWarnings("InputStreamSlowMultibyteRead") // Taking more would take the editor's keys.
public final class InterruptibleInput extends InputStream {
  private static final long TURN_MILLIS = 50;

  private final NonBlockingInputStream input;

  public InterruptibleInput(Terminal terminal) {
    input = NonBlocking.nonBlocking("pyxc", terminal.input());
  }

  @Override
  public int read() throws IOException {
    while (!Thread.currentThread().isInterrupted()) {
      int next = input.read(TURN_MILLIS);
      if (next != NonBlockingInputStream.READ_EXPIRED) {
        return next;
      }
    }
    throw new InterruptedIOException();
  }
}
