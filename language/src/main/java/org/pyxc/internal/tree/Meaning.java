package org.pyxc.internal.tree;

/// What a top-level name stands for.
public sealed interface Meaning {
  record Function(FunctionSymbol symbol) implements Meaning {}

  record Global(Variable variable) implements Meaning {}

  record Constant(Expr value) implements Meaning {}

  /// A struct, class, union or enum.
  record TypeName(Type type) implements Meaning {}
}
