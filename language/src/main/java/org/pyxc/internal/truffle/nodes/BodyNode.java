package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;

/// A function's body, where every `return` ends.
final class BodyNode extends StmtNode {
  @Child private StmtNode statements;

  BodyNode(StmtNode statements) {
    this.statements = statements;
  }

  @Override
  @Nullable Jump run(VirtualFrame frame) {
    try {
      statements.run(frame);
    } catch (Jump _) {
      // The result is in its place already.
    }
    return null;
  }
}
