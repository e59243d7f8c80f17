package org.pyxc.toolchain;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.engine.DeepStack;

/// A failure that the user can mend: a wrong or unreadable input, a failed link, an unwritable
/// output, or a fault of a program that was run.
public final class ToolchainException extends RuntimeException {
  private final transient List<Diagnostic> diagnostics;

  ToolchainException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /// Does the work of a public method: on a deep stack, with every refusal as this exception.
  static <T> T guard(Supplier<T> work) {
    try {
      return DeepStack.call(work);
    } catch (DiagnosticException e) {
      throw new ToolchainException(Diagnostic.of(e.diagnostics()));
    }
  }

  /// {@return at least one error, and any warnings that were found with it, the earliest first}
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
