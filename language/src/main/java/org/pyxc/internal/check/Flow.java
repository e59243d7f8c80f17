package org.pyxc.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.tree.Stmt;

/// Where control can go at the point being checked: whether it gets here, what a jump would leave,
/// and which deferred statements would run on the way.
final class Flow {
  /// A loop or switch.
  static final class Target {
    final Stmt.Label label = new Stmt.Label();
    final boolean isLoop;
    final int deferredOutside;

    /// Whether a `break` that is not dead leaves it.
    boolean isLeft;

    private Target(boolean isLoop, int deferredOutside) {
      this.isLoop = isLoop;
      this.deferredOutside = deferredOutside;
    }
  }

  /// False after a statement that cannot finish.
  boolean isLive = true;

  boolean hasReturned;
  private final List<Target> targets = new ArrayList<>();
  private final List<Stmt> deferred = new ArrayList<>();

  Target enter(boolean isLoop) {
    var target = new Target(isLoop, deferred.size());
    targets.add(target);
    return target;
  }

  void leave() {
    targets.removeLast();
  }

  @Nullable Target innermost(boolean mustBeLoop) {
    for (Target target : targets.reversed()) {
      if (target.isLoop || !mustBeLoop) {
        return target;
      }
    }
    return null;
  }

  void defer(Stmt statement) {
    deferred.add(statement);
  }

  int deferredCount() {
    return deferred.size();
  }

  /// The statements deferred after the first `count`, in the order in which they run.
  List<Stmt> deferredAfter(int count) {
    return new ArrayList<>(deferred.subList(count, deferred.size()).reversed());
  }

  void forgetDeferredAfter(int count) {
    deferred.subList(count, deferred.size()).clear();
  }
}
