package org.pyxc.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.tree.FunctionSymbol;
import org.pyxc.internal.tree.Type;

/// The functions that an embedder supplies. An `extern def` that the program leaves undefined names
/// one of these before any C function.
@FunctionalInterface
public interface HostFunctions {
  /// The function of the symbol's name, or null if the host has none for now.
  ///
  /// @param argumentTypes those of the call, the extra ones of a variadic function included
  @Nullable Routine find(FunctionSymbol symbol, List<Type> argumentTypes);
}
