package org.pyxc.tck.fuzzing;

import java.util.List;
import java.util.SplittableRandom;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticRenderer;
import org.pyxc.internal.frontend.FrontendOptions;
import org.pyxc.internal.frontend.SourceLoader;

/// A reader of input. Whatever it is given, it must succeed or give a diagnostic.
interface Target extends AutoCloseable {
  DiagnosticRenderer COLORED = new DiagnosticRenderer(true);
  FrontendOptions OPTIONS = new FrontendOptions(null, SourceLoader.none());

  /// An input, with a character for each byte.
  String next(SplittableRandom random);

  /// True for success and false for a diagnostic. Anything else is thrown.
  boolean accepts(String input);

  @Override
  default void close() {}

  /// Renders the diagnostics, and holds that there is an error just when there is no success.
  static boolean judge(boolean isSuccess, List<Diagnostic> diagnostics) {
    String shown = COLORED.render(diagnostics);
    if (isSuccess == diagnostics.stream().anyMatch(Diagnostic::isError)
        || shown.contains("java.lang.")
        || shown.contains("org.pyxc.")) {
      throw new AssertionError("success is " + isSuccess + ", with these diagnostics:\n" + shown);
    }
    return isSuccess;
  }
}
