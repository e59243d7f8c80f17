package org.pyxc.internal.frontend;

import java.util.List;
import org.pyxc.internal.source.SourceFile;

/// Turns source files into a checked program.
public final class Frontend {
  private Frontend() {}

  /// Checks the inputs and all that they import as one program. The caller provides a deep stack.
  public static CheckResult check(List<SourceFile> inputs, FrontendOptions options) {
    return new CheckResult(
        null,
        List.of(
            org.pyxc.internal.diagnostics.Diagnostic.error(null, "the checker is not there yet")));
  }
}
