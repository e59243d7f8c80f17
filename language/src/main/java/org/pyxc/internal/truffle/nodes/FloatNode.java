package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;

/// A `float32`.
abstract class FloatNode extends StmtNode {
  abstract float execute(VirtualFrame frame);

  @Override
  final @Nullable Jump run(VirtualFrame frame) {
    execute(frame);
    return null;
  }
}
