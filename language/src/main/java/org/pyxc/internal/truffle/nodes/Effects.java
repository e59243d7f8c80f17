package org.pyxc.internal.truffle.nodes;

import org.pyxc.internal.tree.Expr;
import org.pyxc.internal.tree.Place;
import org.pyxc.internal.tree.Stmt;
import org.pyxc.internal.tree.TreeWalker;

/// What evaluating a piece of the tree may do, as far as the order of other pieces matters.
final class Effects extends TreeWalker {
  /// A branch with more nodes than this is costly.
  private static final int CHEAP_SIZE = 24;

  private final int budget;
  private int size;
  private boolean calls;
  private boolean assigns;
  private boolean loops;

  private Effects(int budget) {
    this.budget = budget;
  }

  static Effects of(Expr expression) {
    var effects = new Effects(Integer.MAX_VALUE);
    effects.walk(expression);
    return effects;
  }

  static Effects of(Place place) {
    var effects = new Effects(Integer.MAX_VALUE);
    effects.walk(place);
    return effects;
  }

  /// Whether the statement is worth leaving out of compiled code for as long as it never runs.
  static boolean isCostly(Stmt statement) {
    var effects = new Effects(CHEAP_SIZE);
    effects.walk(statement);
    return effects.calls || effects.loops || effects.size > CHEAP_SIZE;
  }

  boolean assigns() {
    return assigns;
  }

  boolean any() {
    return calls || assigns;
  }

  @Override
  public void walk(Stmt statement) {
    assigns |= statement instanceof Stmt.Declare;
    loops |= statement instanceof Stmt.Loop;
    if (size <= budget) {
      super.walk(statement);
    }
  }

  @Override
  public void walk(Expr expression) {
    calls |= expression instanceof Expr.Call || expression instanceof Expr.IndirectCall;
    assigns |= expression instanceof Expr.Assign || expression instanceof Expr.Update;
    if (++size <= budget) {
      super.walk(expression);
    }
  }

  @Override
  public void walk(Place place) {
    assigns |= place instanceof Place.Temporary;
    super.walk(place);
  }
}
