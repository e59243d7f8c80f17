package org.pyxc.toolchain;

/// The two forms of the language.
public enum Dialect {
  /// Every value is a `double`.
  CLASSIC,
  /// Values have declared types.
  TYPED
}
