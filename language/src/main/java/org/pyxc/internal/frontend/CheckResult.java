package org.pyxc.internal.frontend;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.tree.Program;

/// What the front end made of some source.
///
/// @param program null if there is an error
/// @param diagnostics errors and warnings, the earliest first
public record CheckResult(@Nullable Program program, List<Diagnostic> diagnostics) {
  public CheckResult {
    diagnostics = List.copyOf(diagnostics);
  }
}
