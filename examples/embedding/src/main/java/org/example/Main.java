package org.example;

import java.io.IOException;
import java.util.Arrays;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;

/// Runs a Pyxc library on both back ends, and then a stranger's code in the sandbox.
public final class Main {
  /// The functions of statistics.pyxc, as Java calls them.
  @HostAccess.Implementable
  public interface Statistics {
    Value summarize(double[] values, int count);

    void standardize(double[] values, int count);
  }

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    Source library = Source.newBuilder("pyxc", Main.class.getResource("statistics.pyxc")).build();

    System.out.println("The checked interpreter");
    try (Context context = Context.create("pyxc")) {
      use(library, context);
    }

    System.out.println("Native code, for sources that you trust");
    try (Context context =
        Context.newBuilder("pyxc").option("pyxc.Backend", "llvm").allowNativeAccess(true).build()) {
      use(library, context);
    }

    System.out.println("The sandbox");
    runUntrusted("var n: int = 6\nn * 7");
    runUntrusted("var few: int[3]\nfor i in range(4): few[i] = i");
    runUntrusted("while True: pass");
  }

  private static void use(Source library, Context context) {
    ProxyExecutable report =
        arguments -> {
          System.out.println("  " + arguments[0].asString() + " " + arguments[1].asDouble());
          return null;
        };
    Value bindings = context.getBindings("pyxc");
    bindings.putMember("report", report);
    context.eval(library);
    Statistics statistics = bindings.as(Statistics.class);

    double[] values = {2, 4, 4, 4, 5, 5, 7, 9};
    System.out.println(
        "  deviation " + statistics.summarize(values, values.length).getMember("deviation"));
    statistics.standardize(values, values.length);
    System.out.println("  " + Arrays.toString(values));

    try {
      statistics.standardize(values, 0);
    } catch (PolyglotException e) {
      System.out.println("  line " + e.getSourceLocation().getStartLine() + ": " + e.getMessage());
    }
  }

  private static void runUntrusted(String code) {
    ResourceLimits limits = ResourceLimits.newBuilder().statementLimit(100_000, null).build();
    Context context =
        Context.newBuilder("pyxc").option("pyxc.MaxHeap", "1MB").resourceLimits(limits).build();
    try (context) {
      System.out.println("  " + context.eval("pyxc", code));
    } catch (PolyglotException e) {
      System.out.println("  stopped: " + e.getMessage());
    }
  }
}
