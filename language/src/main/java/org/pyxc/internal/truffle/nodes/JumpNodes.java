package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.pyxc.internal.truffle.Fault;

/// The statements that never finish.
final class JumpNodes {
  private JumpNodes() {}

  /// `break`, `continue` or a bare `return`.
  static final class Goto extends StmtNode {
    private final Jump jump;

    Goto(Jump jump) {
      this.jump = jump;
    }

    @Override
    Jump run(VirtualFrame frame) {
      return jump.take();
    }
  }

  static final class ReturnScalar extends StmtNode {
    private final CallWords call;
    @Child private IntNode value;

    ReturnScalar(CallWords call, IntNode value) {
      this.call = call;
      this.value = value;
    }

    @Override
    Jump run(VirtualFrame frame) {
      long result = value.execute(frame);
      call.of(frame)[0] = result;
      return Jump.RETURN.take();
    }
  }

  static final class ReturnWords extends StmtNode {
    private final CallWords call;
    private final int count;
    @Child private WordsNode value;

    ReturnWords(CallWords call, long size, WordsNode value) {
      this.call = call;
      this.count = Words.count(size);
      this.value = value;
    }

    @Override
    Jump run(VirtualFrame frame) {
      long[] result = value.execute(frame);
      Words.putAll(call.of(frame), 0, result, (long) Long.BYTES * count);
      return Jump.RETURN.take();
    }
  }

  static final class Fail extends StmtNode {
    private final String message;

    Fail(String message) {
      this.message = message;
    }

    @Override
    Jump run(VirtualFrame frame) {
      CompilerDirectives.transferToInterpreter();
      throw Fault.at(this, message);
    }
  }
}
