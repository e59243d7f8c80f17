package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import org.jspecify.annotations.Nullable;

/// Every kind of loop. Its [LoopNode] replaces a long-running one with compiled code on the stack.
final class WhileNode extends StmtNode {
  private final Jump exit;
  @Child private LoopNode loop;

  WhileNode(Pass pass) {
    exit = pass.exit;
    loop = Truffle.getRuntime().createLoopNode(pass);
  }

  @Override
  @Nullable Jump run(VirtualFrame frame) {
    Object end = loop.execute(frame);
    return ((Pass) loop.getRepeatingNode()).jumpsFurther && end != exit ? (Jump) end : null;
  }

  /// One pass of a loop. It ends the loop by returning the jump that leaves it.
  static final class Pass extends Node implements RepeatingNode {
    private final boolean testsFirst;
    private final Jump exit;
    private final Jump next;
    private final boolean jumpsFurther;
    @Child private BoolNode condition;
    @Child private StmtNode body;
    @Child private @Nullable StmtNode step;

    /// @param jumpsFurther whether the body can return, or jump to a statement around the loop
    Pass(
        boolean testsFirst,
        Jump exit,
        Jump next,
        boolean jumpsFurther,
        BoolNode condition,
        StmtNode body,
        @Nullable StmtNode step) {
      this.testsFirst = testsFirst;
      this.exit = exit;
      this.next = next;
      this.jumpsFurther = jumpsFurther;
      this.condition = condition;
      this.body = body;
      this.step = step;
    }

    @Override
    public Object executeRepeatingWithValue(VirtualFrame frame) {
      if (testsFirst && !condition.execute(frame)) {
        return exit;
      }
      Jump jump = body.run(frame);
      if (jump != null && jump != next) {
        return jump;
      }
      jump = step == null ? null : step.run(frame);
      if (jump != null) {
        return jump;
      }
      return testsFirst || condition.execute(frame) ? CONTINUE_LOOP_STATUS : exit;
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
      return shouldContinue(executeRepeatingWithValue(frame));
    }
  }
}
