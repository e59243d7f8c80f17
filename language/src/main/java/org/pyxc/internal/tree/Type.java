package org.pyxc.internal.tree;

/// A Pyxc type. Aliases are resolved, `equals` is the language's type identity and `toString` is
/// the spelling in source. Layout is that of C on 64-bit Linux.
public sealed interface Type
    permits Scalar, PointerType, FunctionPointerType, ArrayType, RecordType, EnumType {
  Kind kind();

  default long size() {
    return kind().bytes();
  }

  default int alignment() {
    return Math.max(1, kind().bytes());
  }
}
