package org.pyxc.toolchain;

import java.util.List;

/// A function of an [IrProgram]. As a site, it is the start of its body.
public interface IrFunction extends IrSite {
  /// {@return its name in the source}
  String name();

  /// {@return how many LLVM instructions it has}
  int instructionCount();

  /// {@return the calls in its body}
  List<IrCall> calls();

  /// {@return its loops, each before those inside it}
  List<IrLoop> loops();

  /// {@return its parameters and local variables}
  List<IrVariable> variables();

  /// Gives it one of LLVM's function attributes. Some exclude each other.
  ///
  /// @param name `alwaysinline`, `cold`, `hot`, `inlinehint`, `minsize`, `noinline`, `optnone` or
  ///   `optsize`
  /// @throws IllegalArgumentException for any other name
  void addAttribute(String name);
}
