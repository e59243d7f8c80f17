package org.pyxc.internal.truffle.memory;

/// What an object is, which decides how it may end and how reports name it.
public enum ObjectKind {
  HEAP,
  LOCAL,
  GLOBAL,
  /// Read-only bytes.
  LITERAL,
  /// What a function pointer points at. It has no bytes.
  FUNCTION,
  /// Storage that the C library or the engine owns.
  LIBRARY,
  /// Memory of the host's, for the time of one call.
  LENT,
  LENT_READ_ONLY
}
