package org.pyxc.internal.llvm.headers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.tree.Scalar;

/// Writes C's constant values as Pyxc expressions.
final class Literals {
  private static final String ESCAPE_LETTERS = "abfnrtv";
  private static final String ESCAPED = "\u0007\b\f\n\r\t\u000b";

  private Literals() {}

  static String number(Number value, Scalar type, boolean prefersHex) {
    if (type.kind().isFloat()) {
      return real(value.doubleValue(), type == Scalar.FLOAT32);
    }
    long bits = value.longValue();
    if (type == Scalar.BOOL) {
      return bits == 0 ? "False" : "True";
    }
    int unused = Long.SIZE - Byte.SIZE * (int) type.size();
    bits = type.kind().isSigned() ? bits << unused >> unused : bits << unused >>> unused;
    if (type.kind().isSigned() && bits < 0) {
      return Long.toString(bits);
    }
    return prefersHex
        ? "0x" + Long.toHexString(bits).toUpperCase(Locale.ROOT)
        : Long.toUnsignedString(bits);
  }

  private static String real(double value, boolean isSingle) {
    String infinity = isSingle ? "1e38 * 10.0" : "1e308 * 10.0";
    if (Double.isNaN(value)) {
      return infinity + " - " + infinity;
    }
    if (Double.isInfinite(value)) {
      return (value < 0 ? "-" : "") + infinity;
    }
    return (isSingle ? Float.toString((float) value) : Double.toString(value)).replace('E', 'e');
  }

  /// The string that clang spells so, or null if it is not UTF-8, as every Pyxc string is.
  static @Nullable String string(String spelling) {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytesOf(spelling))).toString();
    } catch (CharacterCodingException _) {
      return null;
    }
    var literal = new StringBuilder("\"");
    text.codePoints().forEach(c -> literal.append(escape(c)));
    return literal.append('"').toString();
  }

  /// Clang writes a byte that is not printable as a letter or as three octal digits.
  private static byte[] bytesOf(String spelling) {
    var bytes = new ByteArrayOutputStream();
    int i = spelling.indexOf('"') + 1;
    while (i < spelling.length() - 1) {
      char c = spelling.charAt(i++);
      if (c != '\\') {
        bytes.write(c);
      } else if (Character.isDigit(spelling.charAt(i))) {
        bytes.write(Integer.parseInt(spelling, i, i + 3, 8));
        i += 3;
      } else {
        char letter = spelling.charAt(i++);
        int index = ESCAPE_LETTERS.indexOf(letter);
        bytes.write(index < 0 ? letter : ESCAPED.charAt(index));
      }
    }
    return bytes.toByteArray();
  }

  private static String escape(int c) {
    int index = ESCAPED.indexOf(c);
    if (index >= 0) {
      return "\\" + ESCAPE_LETTERS.charAt(index);
    }
    if (Character.isISOControl(c)) {
      return "\\x%02x".formatted(c);
    }
    return (c == '"' || c == '\\' ? "\\" : "") + Character.toString(c);
  }
}
