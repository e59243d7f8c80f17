package org.pyxc.internal.source;

/// The two forms of the language: every value a double, or statically typed.
public enum Dialect {
  CLASSIC,
  TYPED
}
