package org.pyxc.toolchain;

/// What a [Compilation] can produce.
public enum OutputKind {
  /// The LLVM IR of one input, as text.
  LLVM_IR,
  /// The LLVM IR of one input, as bitcode.
  LLVM_BITCODE,
  /// The assembly text of one input.
  ASSEMBLY,
  /// The object file of one input. What it imports is only declared.
  OBJECT,
  /// An archive of the inputs and all that they import, which exports their `export def`s.
  STATIC_LIBRARY,
  /// A shared library of the inputs and all that they import, which exports their `export def`s.
  SHARED_LIBRARY,
  /// A program that needs only the C and maths libraries, and any others that were named.
  EXECUTABLE;

  /// {@return whether it is linked from any number of inputs, rather than compiled from one}
  public boolean isLinked() {
    return this == STATIC_LIBRARY || this == SHARED_LIBRARY || this == EXECUTABLE;
  }
}
