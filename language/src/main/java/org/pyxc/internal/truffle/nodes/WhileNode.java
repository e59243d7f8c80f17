package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.source.Span;

/// Every kind of loop. Its [LoopNode] replaces a long-running one with compiled code on the stack.
final class WhileNode extends StmtNode {
  @Child private LoopNode loop;

  WhileNode(Pass pass) {
    loop = Truffle.getRuntime().createLoopNode(pass);
  }

  @Override
  @Nullable Jump run(VirtualFrame frame) {
    return loop.execute(frame) instanceof Jump jump ? jump.take() : null;
  }

  /// One pass of a loop. A jump that goes beyond the loop is its result.
  static final class Pass extends Node implements RepeatingNode {
    private final boolean testsFirst;
    private final JumpTarget target;
    @Child private BoolNode condition;
    @Child private StmtNode body;
    @Child private @Nullable StmtNode step;
    @Child private ResetSlotsNode reset;

    Pass(
        boolean testsFirst,
        JumpTarget target,
        BoolNode condition,
        StmtNode body,
        @Nullable StmtNode step,
        ResetSlotsNode reset) {
      this.testsFirst = testsFirst;
      this.target = target;
      this.condition = condition;
      this.body = body;
      this.step = step;
      this.reset = reset;
    }

    @Override
    public Object executeRepeatingWithValue(VirtualFrame frame) {
      if (testsFirst && !condition.execute(frame)) {
        return BREAK_LOOP_STATUS;
      }
      try {
        Jump jump = runBody(frame);
        if (jump == null && step != null) {
          jump = step.run(frame);
        }
        if (jump != null) {
          return target.isExit(jump) ? BREAK_LOOP_STATUS : jump;
        }
      } catch (Jump jump) {
        if (target.isExit(jump)) {
          return BREAK_LOOP_STATUS;
        }
        throw jump;
      }
      if (!testsFirst && !condition.execute(frame)) {
        return BREAK_LOOP_STATUS;
      }
      if (CompilerDirectives.inCompiledCode()) {
        reset.run(frame);
      }
      return CONTINUE_LOOP_STATUS;
    }

    private @Nullable Jump runBody(VirtualFrame frame) {
      try {
        Jump jump = body.run(frame);
        return target.isNext(jump) ? null : jump;
      } catch (Jump jump) {
        if (target.isNext(jump)) {
          return null;
        }
        throw jump;
      }
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
      return shouldContinue(executeRepeatingWithValue(frame));
    }

    @Override
    public String toString() {
      Span span = StmtNode.spanOf(this);
      return span == null ? "loop" : "loop at " + span.location();
    }
  }
}
