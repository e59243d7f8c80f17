package org.pyxc.toolchain;

import java.util.List;

/// The program as an [IrPass] finds it. What the pass changes shows only to later passes.
///
/// Pyxc alone implements this interface and those that it leads to, and may add methods to them.
public interface IrProgram {
  /// {@return the functions that are compiled from source, and `<module>` for a file's top-level
  /// code}
  List<IrFunction> functions();

  /// {@return the global variables}
  List<IrVariable> globals();
}
