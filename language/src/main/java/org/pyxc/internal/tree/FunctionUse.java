package org.pyxc.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.pyxc.internal.source.Span;

/// A place where a function is called by name or has its address taken.
public record FunctionUse(FunctionSymbol function, Span span) {
  /// Those in a function's body, an outer call before its arguments.
  public static List<FunctionUse> allIn(FunctionDef user) {
    var uses = new ArrayList<FunctionUse>();
    new TreeWalker() {
      @Override
      public void walk(Expr expression) {
        switch (expression) {
          case Expr.Call call -> uses.add(new FunctionUse(call.function(), call.span()));
          case Expr.FunctionAddress address ->
              uses.add(new FunctionUse(address.function(), address.span()));
          default -> {}
        }
        super.walk(expression);
      }
    }.walk(user.body());
    return uses;
  }
}
