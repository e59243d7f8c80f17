package org.pyxc.internal.truffle.tools;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import org.pyxc.internal.engine.Tracer;

/// Offers the [Tracer]. Truffle makes the instrument only when a host looks that up.
@TruffleInstrument.Registration(id = Tracer.ID, name = "Pyxc tracer", services = Tracer.class)
public final class TraceInstrument extends TruffleInstrument {
  /// Made by Truffle.
  public TraceInstrument() {}

  @Override
  protected void onCreate(Env env) {
    Tracer tracer = (out, functions) -> new Trace(out).attach(env.getInstrumenter(), functions);
    env.registerService(tracer);
  }
}
