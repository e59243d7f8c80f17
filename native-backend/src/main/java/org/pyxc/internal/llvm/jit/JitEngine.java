package org.pyxc.internal.llvm.jit;

import java.util.List;
import org.pyxc.internal.engine.Engine;
import org.pyxc.internal.engine.Outcome;
import org.pyxc.internal.tree.Program;

/// Runs programs as native code in this process.
public final class JitEngine implements Engine {
  private final JitOptions options;

  public JitEngine(JitOptions options) {
    this.options = options;
  }

  @Override
  public Outcome run(Program program, List<String> arguments) {
    throw new UnsupportedOperationException("cannot run yet: " + options);
  }

  @Override
  public boolean interrupt() {
    return false;
  }

  @Override
  public void close() {}
}
