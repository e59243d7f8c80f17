package org.pyxc.internal.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.source.Dialect;
import org.pyxc.internal.source.SourceFile;

/// Cuts the REPL's input into entries. After each [#feed], and after [#endInput], call [#next]
/// until it gives null, and deal with each event before asking for the next: an entry may change
/// how the following lines are read.
@SuppressWarnings("DoNotCallSuggester")
public final class EntrySplitter {
  public sealed interface Event {}

  /// A whole entry, free of syntax errors.
  public record Entry(SourceFile source) implements Event {}

  /// An entry with a syntax error. The lines that belong to it are dropped as they come.
  public record Rejected(List<Diagnostic> errors) implements Event {}

  /// A blank or comment line between entries.
  public record Blank() implements Event {}

  /// @param sourceName what diagnostics call the input
  public EntrySplitter(String sourceName) {}

  /// @param line without its terminator
  public void feed(String line) {}

  /// Ends the entry under way, as the end of input does. More lines may still be fed afterwards.
  public void endInput() {}

  /// The next event, or null if another line is needed. A prompt is due after every event.
  ///
  /// @param dialect null while the REPL is classic and may yet switch
  /// @param names the functions, globals and types that the session has so far
  public @Nullable Event next(@Nullable Dialect dialect, Set<String> names) {
    throw new UnsupportedOperationException();
  }

  /// Whether an entry has begun and not yet ended.
  public boolean isInsideEntry() {
    throw new UnsupportedOperationException();
  }

  /// Forgets the entry under way, and stops dropping lines. Its lines still count.
  public void discard() {}

  /// Whether `text` has no error but that it stops too early: a bracket is open, a `:` awaits its
  /// body, and so on.
  public static boolean isUnfinished(String text, @Nullable Dialect dialect, Set<String> names) {
    throw new UnsupportedOperationException();
  }

  /// Whether `text` is unfinished, or ends in an open block or an `if` that could take an `else`.
  public static boolean mayContinue(String text, @Nullable Dialect dialect, Set<String> names) {
    throw new UnsupportedOperationException();
  }
}
