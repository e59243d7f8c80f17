package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;

/// A `float64`.
abstract class DoubleNode extends StmtNode {
  abstract double execute(VirtualFrame frame);

  @Override
  @Nullable Jump run(VirtualFrame frame) {
    execute(frame);
    return null;
  }
}
