package org.pyxc.internal.launcher;

import java.util.List;
import org.pyxc.internal.engine.Engine;
import org.pyxc.internal.engine.Outcome;
import org.pyxc.internal.tree.Program;

/// Stops a run when Ctrl-C or SIGTERM ends the process, so that what it printed is written out.
final class Termination extends Thread {
  /// A program that waits for input does not stop, and must not keep the user waiting.
  private static final long PATIENCE_MILLIS = 500;

  private final Engine engine;

  private Termination(Engine engine) {
    super("pyxc termination");
    this.engine = engine;
  }

  static Outcome guard(Engine engine, Program program, List<String> arguments) {
    var hook = new Termination(engine);
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException _) {
      return new Outcome.Interrupted(); // The signal has already come.
    }
    try {
      return engine.run(program, arguments);
    } finally {
      hook.withdraw();
    }
  }

  private void withdraw() {
    try {
      Runtime.getRuntime().removeShutdownHook(this);
    } catch (IllegalStateException _) {
      // It is running.
    }
  }

  @Override
  public void run() {
    try {
      Thread.ofPlatform().daemon().start(engine::interrupt).join(PATIENCE_MILLIS);
    } catch (InterruptedException _) {
      // The process ends all the same.
    }
  }
}
