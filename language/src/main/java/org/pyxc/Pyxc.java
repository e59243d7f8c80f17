package org.pyxc;

/// Names Pyxc to the Polyglot API.
public final class Pyxc {
  /// The language's identifier, as in `Context.create(Pyxc.ID)`, and the prefix of its options.
  public static final String ID = "pyxc";

  private Pyxc() {}
}
