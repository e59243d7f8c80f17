package org.pyxc.internal.launcher;

/// The engines that can run a file or the REPL.
enum Backend {
  TRUFFLE,
  LLVM
}
