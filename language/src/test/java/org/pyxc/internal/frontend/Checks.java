package org.pyxc.internal.frontend;

import static org.junit.jupiter.api.Assertions.*;

import java.util.List;
import org.pyxc.internal.diagnostics.*;
import org.pyxc.internal.engine.DeepStack;
import org.pyxc.internal.source.*;
import org.pyxc.internal.tree.Program;

/// Runs the front end for tests.
final class Checks {
  private Checks() {}

  static CheckResult check(String text) {
    return check(List.of(SourceFile.of("test.pyxc", text)));
  }

  static CheckResult check(List<SourceFile> inputs) {
    return DeepStack.call(() -> Frontend.check(inputs, FrontendOptions.defaults()));
  }

  static Program accepted(CheckResult result) {
    assertEquals("", rendered(result.diagnostics()));
    return result.program();
  }

  static void assertOneError(List<Diagnostic> diagnostics, String... fragments) {
    String text = rendered(diagnostics);
    assertEquals(1, diagnostics.size(), text);
    assertTrue(diagnostics.getFirst().isError(), text);
    for (String fragment : fragments) {
      assertTrue(text.contains(fragment), text);
    }
  }

  static String rendered(List<Diagnostic> diagnostics) {
    return DiagnosticRenderer.PLAIN.render(diagnostics);
  }
}
