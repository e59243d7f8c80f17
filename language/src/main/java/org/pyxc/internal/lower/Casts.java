package org.pyxc.internal.lower;

import org.pyxc.internal.tree.Expr;
import org.pyxc.internal.tree.Scalar;
import org.pyxc.internal.tree.Type;

/// Explicit conversions between types that are known to allow them.
final class Casts {
  private Casts() {}

  static Expr to(Type type, Expr value) {
    return value.type().equals(type) ? value : new Expr.Convert(value, type, value.span());
  }

  /// C's default promotions, for an argument in the place of `...`.
  static Expr promoted(Expr value) {
    return switch (value.type().kind()) {
      case BOOL, I8, I16 -> to(Scalar.INT32, value);
      case U8, U16 -> to(Scalar.UINT32, value);
      case F32 -> to(Scalar.FLOAT64, value);
      case NONE, I32, I64, U32, U64, F64, POINTER, AGGREGATE -> value;
    };
  }
}
