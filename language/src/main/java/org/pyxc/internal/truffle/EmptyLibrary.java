package org.pyxc.internal.truffle;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.tree.FunctionSymbol;
import org.pyxc.internal.tree.Signature;
import org.pyxc.internal.tree.Type;

/// A C library that has no functions.
record EmptyLibrary(CEnvironment environment) implements CLibrary {
  @Override
  public @Nullable CFunction find(FunctionSymbol symbol, List<Type> argumentTypes) {
    return null;
  }

  @Override
  public @Nullable CFunction at(long address, Signature signature) {
    return null;
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
