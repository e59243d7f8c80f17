package org.pyxc.internal.truffle.libc;

/// The part of an input that one conversion may consume.
final class InputField implements ByteSource {
  private final ByteSource source;
  private final long width;
  private long consumed;

  InputField(ByteSource source, long width) {
    this.source = source;
    this.width = width;
  }

  @Override
  public int peek() {
    return consumed < width ? source.peek() : EOF;
  }

  @Override
  public void advance() {
    source.advance();
    consumed++;
  }

  long consumed() {
    return consumed;
  }

  long remaining() {
    return width - consumed;
  }

  /// Consumes `expected` if it comes next, a lower-case letter in either case.
  boolean accept(char expected) {
    if (Ctype.tolower(peek()) != expected) {
      return false;
    }
    advance();
    return true;
  }

  /// Consumes as much of `word` as comes next, and tells whether that was all of it.
  boolean accept(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (!accept(word.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /// Consumes a sign if there is one, and tells whether it was a minus.
  boolean acceptSign() {
    return !accept('+') && accept('-');
  }

  /// The value of the next byte as a digit in `base`, or -1.
  int peekDigit(int base) {
    int next = peek();
    return next < 128 ? Character.digit(next, base) : -1;
  }

  void skipSpaces() {
    while (Ctype.isspace(peek()) != 0) {
      advance();
    }
  }
}
