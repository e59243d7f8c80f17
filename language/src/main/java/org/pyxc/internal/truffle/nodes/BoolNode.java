package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;

/// A `bool`.
abstract class BoolNode extends StmtNode {
  abstract boolean execute(VirtualFrame frame);

  @Override
  final @Nullable Jump run(VirtualFrame frame) {
    execute(frame);
    return null;
  }
}
