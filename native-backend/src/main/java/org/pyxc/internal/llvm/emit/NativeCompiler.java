package org.pyxc.internal.llvm.emit;

import java.nio.file.Path;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.tree.Program;

/// Compiles programs to files. It holds no state, so several threads may share one.
///
/// An executable holds the whole program. Any other output holds the one module that is not
/// imported. Every failure that a user can mend is a [DiagnosticException].
public final class NativeCompiler {
  private final CompileOptions options;

  public NativeCompiler(CompileOptions options) {
    this.options = options;
  }

  /// The content of the output, as for `-o -`.
  public byte[] compile(Program program, OutputKind kind) {
    return unavailable();
  }

  private byte[] unavailable() {
    throw new UnsupportedOperationException("cannot compile yet: " + options);
  }

  /// Writes the output. After a failure, a file that was already there is unchanged.
  public void write(Program program, OutputKind kind, Path output) {
    compile(program, kind);
  }
}
