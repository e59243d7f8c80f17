package org.pyxc.internal.llvm.jit;

import java.io.InputStream;
import java.io.OutputStream;

/// Where a program's standard streams lead.
public sealed interface Streams {
  /// The process's own descriptors, for a process that exists to run the program. A closed stdout
  /// pipe then ends the run with status 141, and a crash in native code ends it with a fault.
  record OfProcess() implements Streams {}

  /// Java streams, for one of many instances inside an application.
  record Redirected(InputStream in, OutputStream out, OutputStream err) implements Streams {}
}
