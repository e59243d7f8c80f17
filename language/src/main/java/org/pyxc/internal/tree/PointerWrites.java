package org.pyxc.internal.tree;

/// Finds out whether a function can store anything through a pointer.
public final class PointerWrites extends TreeWalker {
  private boolean isPossible;

  private PointerWrites() {}

  /// False only if it cannot, whatever is defined later.
  public static boolean arePossibleIn(FunctionDef function) {
    var writes = new PointerWrites();
    writes.walk(function.body());
    return writes.isPossible;
  }

  @Override
  public void walk(Expr expression) {
    isPossible |=
        switch (expression) {
          case Expr.Assign assign -> VariableUse.rootOf(assign.target()) == null;
          case Expr.Update update -> VariableUse.rootOf(update.target()) == null;
          case Expr.Call call -> !isArithmetic(call.function());
          case Expr.IndirectCall _ -> true;
          default -> false;
        };
    super.walk(expression);
  }

  private static boolean isArithmetic(FunctionSymbol function) {
    return function.binding() == FunctionSymbol.Binding.C_LIBRARY
        && function.signature().parameters().stream().allMatch(Scalar.class::isInstance);
  }
}
