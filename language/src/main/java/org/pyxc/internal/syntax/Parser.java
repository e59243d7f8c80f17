package org.pyxc.internal.syntax;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.source.Dialect;
import org.pyxc.internal.source.SourceFile;

/// Turns one file into a syntax tree. Making a parser splits the file into tokens and settles its
/// dialect.
@SuppressWarnings("DoNotCallSuggester")
public final class Parser {
  private Parser() {}

  /// @param dialect null to detect it
  /// @param claimedNames typed words that are no markers: the REPL's functions and globals
  public static Parser of(SourceFile source, @Nullable Dialect dialect, Set<String> claimedNames) {
    return new Parser();
  }

  public Dialect dialect() {
    throw new UnsupportedOperationException();
  }

  /// The imports and exports, read from the tokens alone.
  public Outline outline() {
    throw new UnsupportedOperationException();
  }

  /// @param outsideNames what the file imports, or earlier REPL entries declare. Only `not`,
  ///   `assert` and `defer` matter: each is a plain name if it is here or the file declares it.
  public SyntaxTree parse(Set<String> outsideNames) {
    throw new UnsupportedOperationException();
  }
}
