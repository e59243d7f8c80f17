package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;

/// A struct, tuple or array as a value: its bytes, packed as [Words].
abstract class WordsNode extends StmtNode {
  abstract long[] execute(VirtualFrame frame);

  @Override
  final @Nullable Jump run(VirtualFrame frame) {
    execute(frame);
    return null;
  }
}
