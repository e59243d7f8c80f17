package org.pyxc.internal.engine;

import java.util.List;
import org.pyxc.internal.diagnostics.Diagnostic;

/// How a run ended.
public sealed interface Outcome {
  /// It ran to its end.
  ///
  /// @param status the low 8 bits of `main`'s integer result, or 0
  /// @param value the value of the last classic top-level statement, or 0
  record Finished(int status, double value) implements Outcome {}

  /// It called C's `exit`, or `abort`, which is status 134.
  record Exited(int status) implements Outcome {}

  /// It stopped with a run-time error, or with an error if it could not be linked.
  record Failed(List<Diagnostic> diagnostics) implements Outcome {}

  record Interrupted() implements Outcome {}
}
