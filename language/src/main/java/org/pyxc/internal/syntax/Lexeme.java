package org.pyxc.internal.syntax;

import java.util.List;
import org.pyxc.internal.source.Dialect;

/// A token or comment, as an editor colours it.
@SuppressWarnings("DoNotCallSuggester")
public record Lexeme(Category category, int start, int end) {
  public enum Category {
    KEYWORD,
    TYPE,
    NAME,
    NUMBER,
    STRING,
    COMMENT,
    PUNCTUATION,
    INVALID
  }

  /// The lexemes of any text, in order.
  public static List<Lexeme> split(String text, Dialect dialect) {
    throw new UnsupportedOperationException();
  }

  /// The words that have a meaning of their own in `dialect`, reserved or not.
  public static List<String> words(Dialect dialect) {
    throw new UnsupportedOperationException();
  }
}
