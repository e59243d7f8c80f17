package org.pyxc.internal.truffle.nodes;

/// Where control goes when a statement does not simply finish. Statements return one of these
/// instead of throwing, which costs the interpreter nothing and folds away when compiled.
final class Jump {
  static final Jump RETURN = new Jump();
}
