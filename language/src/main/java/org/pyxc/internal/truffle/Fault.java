package org.pyxc.internal.truffle;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;

/// A run-time error. Memory and the C library throw it without a place, and the node that called
/// them supplies one.
public final class Fault extends AbstractTruffleException {

  private final Diagnostic diagnostic;

  public Fault(String message) {
    this(Diagnostic.fault(null, message));
  }

  public Fault(Diagnostic diagnostic) {
    this(diagnostic, null);
  }

  private Fault(Diagnostic diagnostic, @Nullable Node location) {
    super(diagnostic.message(), location);
    this.diagnostic = diagnostic;
  }

  @TruffleBoundary
  public static Fault at(Node location, String message) {
    return new Fault(Diagnostic.fault(null, message), location);
  }

  /// This fault if it has a place, or else the same one at `location`.
  @TruffleBoundary
  public Fault orAt(Node location) {
    return getLocation() == null ? new Fault(diagnostic, location) : this;
  }

  /// The message and its notes, without the place and the stack.
  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
