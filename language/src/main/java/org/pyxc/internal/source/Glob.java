package org.pyxc.internal.source;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/// A shell pattern for names, with `*`, `?`, `[a-z]`, `[!a-z]` and `{a,b}`.
public final class Glob {
  private final Pattern pattern;

  /// @throws PatternSyntaxException if it is malformed
  public Glob(String text) {
    var regex = new StringBuilder();
    int depth = 0;
    boolean isInSet = false;
    int previous = 0;
    for (int c : text.codePoints().toArray()) {
      String literal = "\\x{" + Integer.toHexString(c) + "}";
      if (isInSet) {
        isInSet = c != ']';
        regex.append(c == ']' ? "]" : c == '-' ? "-" : c == '!' && previous == '[' ? "^" : literal);
      } else {
        isInSet = c == '[';
        regex.append(
            switch (c) {
              case '*' -> ".*";
              case '?' -> ".";
              case '[' -> "[";
              case '{' -> "(?:";
              case ',' -> depth > 0 ? "|" : literal;
              case '}' -> ")";
              default -> literal;
            });
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      }
      previous = c;
    }
    if (isInSet || depth != 0) {
      throw new PatternSyntaxException("its brackets do not pair up", text, -1);
    }
    pattern = Pattern.compile(regex.toString());
  }

  /// Whether the whole name matches.
  public boolean matches(String name) {
    return pattern.matcher(name).matches();
  }
}
