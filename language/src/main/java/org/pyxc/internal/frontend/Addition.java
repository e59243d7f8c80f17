package org.pyxc.internal.frontend;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.source.Dialect;
import org.pyxc.internal.tree.Program;

/// What one source added to a [Session].
///
/// @param program only what is new, or null if the source was rejected and left no trace
/// @param kind that of its last item
/// @param dialect the one it was checked in
/// @param switchedDialect whether it turned a classic REPL into a typed one
public record Addition(
    @Nullable Program program,
    List<Diagnostic> diagnostics,
    EntryKind kind,
    Dialect dialect,
    boolean switchedDialect) {
  public Addition {
    diagnostics = List.copyOf(diagnostics);
  }
}
