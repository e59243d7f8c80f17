package org.pyxc.toolchain;

import java.util.List;

/// A loop in an [IrFunction]. As a site, it is where each round starts: in a `while` or a `for`,
/// before the condition is tested.
public interface IrLoop extends IrSite {
  /// {@return 1 for an outermost loop, and one more for each loop around it}
  int depth();

  /// {@return the calls that it repeats, with those of the loops inside it}
  List<IrCall> calls();
}
