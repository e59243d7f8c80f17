package org.pyxc.internal.profile;

import java.util.ArrayDeque;
import org.pyxc.internal.source.Span;

/// FNV-1a over source text without its comments and layout, but with the depth of each line. It is
/// part of the profile's format.
final class SourceHash {
  private long hash = 0xcbf29ce484222325L;

  /// Adds a definition or a statement.
  void add(Span span) {
    String text = span.text();
    var indents = new ArrayDeque<Integer>();
    int lineStart = span.file().lineStart(span.line()) - span.start();
    boolean startsLine = true;
    int brackets = 0;
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i);
      int end = endOfPiece(text, i);
      if (c == '\n' || c == '\r') {
        startsLine |= brackets == 0;
        lineStart = end;
      } else if (c != '#' && !Character.isWhitespace(c)) {
        if (startsLine) {
          mix('\n');
          mix(depth(indents, i - lineStart));
          startsLine = false;
        }
        brackets += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        for (int j = i; j < end; j++) {
          mix(text.charAt(j));
        }
      }
      i = end;
    }
  }

  /// LLVM keeps the top four bits for flags.
  long value() {
    return hash >>> 4;
  }

  /// The end of the comment, the quoted text or the one character at `start`.
  private static int endOfPiece(String text, int start) {
    char first = text.charAt(start);
    boolean isQuote = first == '"' || first == '\'';
    int i = start + 1;
    while ((isQuote || first == '#') && i < text.length()) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r') {
        break;
      }
      i += isQuote && c == '\\' ? 2 : 1;
      if (isQuote && c == first) {
        break;
      }
    }
    return Math.min(i, text.length());
  }

  private static int depth(ArrayDeque<Integer> indents, int width) {
    while (!indents.isEmpty() && indents.element() >= width) {
      indents.pop();
    }
    indents.push(width);
    return indents.size();
  }

  private void mix(int unit) {
    hash = (hash ^ unit) * 0x100000001b3L;
  }
}
