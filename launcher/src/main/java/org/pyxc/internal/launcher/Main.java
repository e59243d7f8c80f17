package org.pyxc.internal.launcher;

import java.util.List;
import org.pyxc.internal.engine.CrashGuard;
import org.pyxc.internal.llvm.jit.FatalCrashes;

/// The `pyxc` process.
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    CrashGuard.beforeFirstNativeCall(FatalCrashes::report);
    System.exit(Launcher.run(List.of(args), Console.ofProcess()));
  }
}
