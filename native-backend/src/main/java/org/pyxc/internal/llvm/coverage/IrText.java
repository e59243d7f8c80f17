package org.pyxc.internal.llvm.coverage;

import java.util.HexFormat;

/// Spells constants in LLVM's assembly language.
final class IrText {
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("\\");

  private IrText() {}

  static String typeOf(byte[] bytes) {
    return "[" + bytes.length + " x i8]";
  }

  /// The array with its type.
  static String array(byte[] bytes) {
    return typeOf(bytes) + " c\"" + ESCAPES.formatHex(bytes) + "\"";
  }
}
