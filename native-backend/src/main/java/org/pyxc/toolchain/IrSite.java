package org.pyxc.toolchain;

/// A point in the code of an [IrProgram], at which a pass can add a call.
public interface IrSite {
  /// {@return the name of its source file}
  String file();

  /// {@return its line, counted from 1}
  int line();

  /// {@return the function that it is in}
  IrFunction function();

  /// Adds a call here, after any that were added before. Its result is dropped.
  ///
  /// Numbers are converted to the types of the function's parameters. If the program has no
  /// function of the name, it is taken for one in C that returns nothing and takes `int64_t`,
  /// `double` and `const char *`, which must be linked in.
  ///
  /// @param function the name of the function to call
  /// @param arguments each an [Integer], a [Long], a [Double], a [String], or an [IrVariable] for
  ///   the value that it has here
  /// @throws IllegalArgumentException if the arguments do not fit, or a variable is not a scalar or
  ///   belongs to another function
  void insertCall(String function, Object... arguments);

  /// Tells the user something about this place, as a remark.
  ///
  /// @param message one line
  void remark(String message);
}
