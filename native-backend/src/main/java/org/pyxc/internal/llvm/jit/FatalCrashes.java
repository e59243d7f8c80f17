package org.pyxc.internal.llvm.jit;

import java.util.EnumSet;
import java.util.List;

/// Crashes of C code that the JIT did not call, which nothing can return from.
public final class FatalCrashes {
  private FatalCrashes() {}

  /// From now on they end the process with a short message and status 70, not the JVM's report.
  public static void report() {
    SupportCode support = SupportCode.get();
    support.call("report_fatal_crashes");
    support.catchSignals(List.copyOf(EnumSet.complementOf(EnumSet.of(Signal.BROKEN_PIPE))));
  }
}
