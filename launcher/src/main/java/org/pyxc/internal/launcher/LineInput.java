package org.pyxc.internal.launcher;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.source.Limits;
import org.pyxc.internal.source.SourceDecoder;

/// Stdin as the REPL shares it with the program. No read goes past the end of a line, so neither
/// side can take a line that is meant for the other.
final class LineInput extends InputStream {
  private final InputStream source;
  private boolean mayOweLineFeed;
  private int linesTakenByProgram;

  LineInput(InputStream source) {
    this.source = source;
  }

  /// The REPL's next line without its terminator, or null at the end of input.
  @Nullable String readLine() throws IOException {
    var line = new ByteArrayOutputStream();
    int next = nextByte();
    if (next < 0) {
      return null;
    }
    for (; next >= 0 && next != '\n' && next != '\r'; next = nextByte()) {
      if (line.size() == Limits.MAX_FILE_BYTES) {
        throw new IOException("line too long");
      }
      line.write(next);
    }
    mayOweLineFeed = next == '\r';
    return SourceDecoder.utf8(line.toByteArray());
  }

  /// How many whole lines the program has read since the last call.
  int takeLinesReadByProgram() {
    int lines = linesTakenByProgram;
    linesTakenByProgram = 0;
    return lines;
  }

  @Override
  public int read() throws IOException {
    int next = nextByte();
    if (next == '\n') {
      linesTakenByProgram++;
    }
    return next;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = 0;
    while (count < length) {
      int next = read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      buffer[offset + count++] = (byte) next;
      if (next == '\n') {
        break;
      }
    }
    return count;
  }

  /// Looking for the LF of a CR LF at once could block, so the next read skips it.
  private int nextByte() throws IOException {
    int next = source.read();
    boolean isOwed = mayOweLineFeed && next == '\n';
    mayOweLineFeed = false;
    return isOwed ? source.read() : next;
  }
}
