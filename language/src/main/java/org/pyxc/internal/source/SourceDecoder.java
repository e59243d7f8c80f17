package org.pyxc.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/// Makes source text of bytes: UTF-8, or UTF-16 after a byte-order mark.
///
/// A byte that is not UTF-8 is kept as a lone surrogate, so that a comment may hold it and the
/// lexer can name it anywhere else.
public final class SourceDecoder {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;
  private static final int LEGACY_BYTE_BASE = 0xDC00;
  private static final int BINARY_PROBE_LENGTH = 8192;

  /// Input that cannot serve as source text. The message is `NAME: reason`.
  public static final class UnreadableException extends Exception {
    public UnreadableException(String name, String reason) {
      super(name + ": " + reason, null, false, false);
    }
  }

  private SourceDecoder() {}

  /// @param name what diagnostics call the file
  public static SourceFile read(String name, Path path) throws UnreadableException {
    try (InputStream in = Files.newInputStream(path)) {
      return read(name, path, in);
    } catch (IOException e) {
      throw new UnreadableException(name, reasonOf(e));
    }
  }

  /// Reads no more of `in` than a file may hold.
  public static SourceFile read(String name, @Nullable Path path, InputStream in)
      throws UnreadableException {
    try {
      return decode(name, path, in.readNBytes(Limits.MAX_FILE_BYTES + 1));
    } catch (IOException e) {
      throw new UnreadableException(name, reasonOf(e));
    }
  }

  public static SourceFile decode(String name, @Nullable Path path, byte[] bytes)
      throws UnreadableException {
    checkSize(name, bytes.length);
    boolean isUtf16 = bytes.length >= 2 && isUtf16Mark(bytes[0] & 0xFF, bytes[1] & 0xFF);
    return ofText(name, path, isUtf16 ? new String(bytes, StandardCharsets.UTF_16) : utf8(bytes));
  }

  public static boolean isUtf16Mark(int firstByte, int secondByte) {
    int mark = firstByte << 8 | secondByte;
    return mark == 0xFEFF || mark == 0xFFFE;
  }

  /// For text that is already decoded. A byte-order mark stays out of the result.
  public static SourceFile ofText(String name, @Nullable Path path, String text)
      throws UnreadableException {
    checkSize(name, text.length());
    if (looksBinary(text)) {
      throw new UnreadableException(
          name, "not source text: it is a binary file, or UTF-16 without a byte-order mark");
    }
    boolean hasMark = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
    return new SourceFile(name, path, hasMark ? text.substring(1) : text, 1);
  }

  /// Decodes UTF-8, keeping each malformed byte for [#legacyByte].
  public static String utf8(byte[] bytes) {
    String quick = new String(bytes, StandardCharsets.UTF_8);
    if (quick.indexOf(REPLACEMENT) < 0) {
      return quick;
    }
    var decoder = StandardCharsets.UTF_8.newDecoder();
    var in = ByteBuffer.wrap(bytes);
    var out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (LEGACY_BYTE_BASE + (in.get() & 0xFF)));
    }
    return out.flip().toString();
  }

  /// The malformed byte that `codePoint` stands for, or -1 if it is an ordinary character.
  public static int legacyByte(int codePoint) {
    int value = codePoint - LEGACY_BYTE_BASE;
    return value >= 0x80 && value <= 0xFF ? value : -1;
  }

  /// The system's own words for a failure, such as `No such file or directory`.
  public static String reasonOf(IOException failure) {
    String reason =
        switch (failure) {
          case NoSuchFileException _ -> "No such file or directory";
          case AccessDeniedException _ -> "Permission denied";
          case FileSystemException e -> e.getReason();
          default -> failure.getMessage();
        };
    return reason == null ? "Input/output error" : reason;
  }

  private static void checkSize(String name, int size) throws UnreadableException {
    if (size > Limits.MAX_FILE_BYTES) {
      throw new UnreadableException(
          name, "too large: a source file may hold " + (Limits.MAX_FILE_BYTES >> 20) + " MiB");
    }
  }

  /// Whether the text opens with several control characters, a zero among them, outside comments
  /// and literals. One stray zero is left for the lexer, which can point at it.
  private static boolean looksBinary(String text) {
    boolean mayBeQuoted = false;
    boolean hasZero = false;
    int controls = 0;
    for (int i = 0; i < Math.min(text.length(), BINARY_PROBE_LENGTH); i++) {
      char c = text.charAt(i);
      if (!mayBeQuoted && c < ' ' && !Character.isWhitespace(c)) {
        hasZero |= c == 0;
        controls++;
      }
      mayBeQuoted = c != '\n' && c != '\r' && (mayBeQuoted || c == '#' || c == '"' || c == '\'');
    }
    return hasZero && controls > 2;
  }
}
