package org.pyxc.internal.engine;

import java.io.OutputStream;
import java.util.function.Predicate;

/// The service of the interpreter's tracing instrument, which a host looks up by [#ID].
public interface Tracer {
  String ID = "pyxc-trace";

  /// From now on, writes a line for each step of the functions whose names are accepted. Stores are
  /// seen only in a context with the option `pyxc.Inspect`.
  void start(OutputStream out, Predicate<String> functions);
}
