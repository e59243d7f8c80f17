package org.pyxc.internal.llvm.jit;

import org.pyxc.internal.llvm.Libraries;

/// How a [JitEngine] compiles and runs.
///
/// @param level the optimization level, from 0 to 3
public record JitOptions(Mode mode, int level, Libraries libraries, Streams streams) {
  public enum Mode {
    /// One run of a whole program, which is optimized as a whole.
    PROGRAM,
    /// Any number of runs, each of which may use and replace what earlier ones defined.
    SESSION
  }
}
