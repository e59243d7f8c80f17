package org.pyxc.internal.tree;

/// How a value is represented: all that an engine needs to know of most types.
public enum Kind {
  NONE(0),
  BOOL(1),
  I8(1),
  I16(2),
  I32(4),
  I64(8),
  U8(1),
  U16(2),
  U32(4),
  U64(8),
  F32(4),
  F64(8),
  /// A pointer to data or to a function.
  POINTER(8),
  /// A struct, class, union, tuple or array. Its size is its type's.
  AGGREGATE(0);

  private final int bytes;

  Kind(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  public int bits() {
    return bytes * 8;
  }

  public boolean isSigned() {
    return this == I8 || this == I16 || this == I32 || this == I64;
  }

  public boolean isUnsigned() {
    return this == U8 || this == U16 || this == U32 || this == U64;
  }

  public boolean isInteger() {
    return isSigned() || isUnsigned();
  }

  public boolean isFloat() {
    return this == F32 || this == F64;
  }

  /// Cuts `value` to this integer kind's width, then extends it again by the kind's sign.
  public long wrap(long value) {
    int unused = Long.SIZE - bits();
    return isSigned() ? (value << unused) >> unused : (value << unused) >>> unused;
  }
}
