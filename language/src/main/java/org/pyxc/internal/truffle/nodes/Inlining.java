package org.pyxc.internal.truffle.nodes;

import org.pyxc.internal.tree.FunctionDef;

/// Where a function is worth inlining. Left to itself, the compiler unrolls recursion into graphs
/// that take seconds to compile and run no faster.
enum Inlining {
  ANYWHERE,
  /// A call of it from elsewhere is one among the many that it makes itself.
  INTO_ITSELF,
  NOWHERE;

  /// A recursive function with more nodes than this spends little of its time on being called.
  private static final int MAX_RECURSIVE_SIZE = 100;

  static Inlining of(FunctionDef function, int selfCalls) {
    if (selfCalls == 0) {
      return ANYWHERE;
    }
    if (!Effects.isStraight(function.body(), MAX_RECURSIVE_SIZE)) {
      return NOWHERE;
    }
    return selfCalls == 1 ? ANYWHERE : INTO_ITSELF;
  }
}
