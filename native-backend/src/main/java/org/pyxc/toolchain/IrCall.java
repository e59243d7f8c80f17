package org.pyxc.toolchain;

import java.util.Optional;

/// A call in an [IrFunction]. As a site, it is the moment before the call.
public interface IrCall extends IrSite {
  /// {@return the name of what it calls, unless it calls through a pointer}
  Optional<String> calleeName();

  /// {@return what it calls, if that is one of [IrProgram#functions]}
  Optional<IrFunction> callee();

  /// Has the call replaced by the body of its callee once the pass returns.
  ///
  /// @return false, with nothing changed, if there is no [#callee], or it calls itself or is marked
  ///   `@noinline`
  boolean inline();
}
