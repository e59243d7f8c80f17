package org.pyxc.benchmarks;

import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/// The same functions on GraalJS and on each back end of Pyxc.
@State(Scope.Thread)
public class Guest {
  private static final String PYXC =
      """
      def add(a: int32, b: int32) -> int32:
        return a + b
      def accumulate(y: ptr[float], x: ptr[float], n: int, factor: float):
        for i in range(n):
          y[i] += factor * x[i]
      """;

  private static final String JAVASCRIPT =
      """
      function add(a, b) { return a + b; }
      function accumulate(y, x, n, factor) {
        for (let i = 0; i < n; i++) y[i] += factor * x[i];
      }
      """;

  @Param({"graaljs", "truffle", "llvm"})
  public String engine;

  Value add;
  Value accumulate;
  private Context context;

  @Setup
  public void open() {
    boolean isPyxc = !engine.equals("graaljs");
    String language = isPyxc ? "pyxc" : "js";
    Context.Builder builder = Context.newBuilder(language).allowHostAccess(HostAccess.ALL);
    // Warm-up then waits for Graal, however slowly that starts.
    builder.allowExperimentalOptions(true).option("engine.BackgroundCompilation", "false");
    if (isPyxc) {
      builder.option("pyxc.Backend", engine).allowNativeAccess(engine.equals("llvm"));
    }
    context = builder.build();
    context.eval(language, isPyxc ? PYXC : JAVASCRIPT);
    add = context.getBindings(language).getMember("add");
    accumulate = context.getBindings(language).getMember("accumulate");

    double[] y = {1, 2};
    accumulate.executeVoid(y, new double[] {4, 6}, 2, 0.5);
    if (add.execute(2, 3).asInt() != 5 || y[0] != 3 || y[1] != 5) {
      throw new IllegalStateException(engine + " gives wrong results");
    }
  }

  @TearDown
  public void close() {
    context.close();
  }
}
