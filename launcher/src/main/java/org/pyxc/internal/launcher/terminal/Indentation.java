package org.pyxc.internal.launcher.terminal;

import java.util.List;
import java.util.Set;
import org.pyxc.internal.source.Dialect;
import org.pyxc.internal.syntax.Lexeme;

/// Guesses how lines should be indented. A `text` is all of the entry up to the cursor.
final class Indentation {
  static final String STEP = "    ";

  private static final Set<String> BLOCK_ENDERS = Set.of("return", "break", "continue", "pass");

  private Indentation() {}

  static String of(String line) {
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  static String lastLine(String text) {
    return text.substring(text.lastIndexOf('\n') + 1);
  }

  static boolean isElseLine(String line) {
    return firstWord(line).equals("else") || firstWord(line).equals("elif");
  }

  /// For the line that follows: deeper after a `:` or an opening bracket, and back out after a
  /// jump.
  static String after(String text) {
    String line = lastLine(text);
    String last = lastToken(line);
    if (last.equals(":") || last.equals("(") || last.equals("[")) {
      return of(line) + STEP;
    }
    return BLOCK_ENDERS.contains(firstWord(line)) ? enclosing(text) : of(line);
  }

  /// That of the nearest earlier line which is less deep than the last.
  static String enclosing(String text) {
    int depth = of(lastLine(text)).length();
    for (String line : text.lines().toList().reversed()) {
      if (!line.isBlank() && of(line).length() < depth) {
        return of(line);
      }
    }
    return "";
  }

  /// For a last line that begins with `else` or `elif`: that of the `if` which it can belong to.
  static String ofMatchingIf(String text) {
    List<String> lines = text.lines().toList();
    String own = of(lines.getLast());
    int deepest = own.length();
    for (String line : lines.subList(0, lines.size() - 1).reversed()) {
      if (!line.isBlank() && of(line).length() <= deepest) {
        if (firstWord(line).equals("if") || firstWord(line).equals("elif")) {
          return of(line);
        }
        deepest = of(line).length() - 1;
      }
    }
    return own;
  }

  private static String firstWord(String line) {
    List<Lexeme> lexemes = Lexeme.split(line, Dialect.TYPED);
    return lexemes.isEmpty()
        ? ""
        : line.substring(lexemes.getFirst().start(), lexemes.getFirst().end());
  }

  private static String lastToken(String line) {
    for (Lexeme lexeme : Lexeme.split(line, Dialect.TYPED).reversed()) {
      if (lexeme.category() != Lexeme.Category.COMMENT) {
        return line.substring(lexeme.start(), lexeme.end());
      }
    }
    return "";
  }
}
