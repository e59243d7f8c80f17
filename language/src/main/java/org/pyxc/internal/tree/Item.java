package org.pyxc.internal.tree;

import org.pyxc.internal.source.Span;

/// What a module holds that has code or a symbol.
public sealed interface Item permits FunctionDef, Item.Extern {
  /// An `extern def` as written. Calls do not go through it: they name their target themselves.
  record Extern(String name, Signature signature, Span span) implements Item {}
}
