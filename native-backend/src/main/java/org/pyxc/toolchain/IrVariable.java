package org.pyxc.toolchain;

import java.util.List;

/// A variable or a parameter that is named in the source of an [IrProgram].
public interface IrVariable {
  /// {@return its name in the source}
  String name();

  /// {@return whether it is a number, a `bool`, an enum or a pointer, which [IrSite#insertCall]
  /// passes as a number}
  boolean isScalar();

  /// {@return the site after each assignment to a scalar by its name, its first value included}
  /// Writes through a pointer are not among them.
  List<IrSite> assignments();
}
