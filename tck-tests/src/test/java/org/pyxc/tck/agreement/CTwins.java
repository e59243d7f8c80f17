package org.pyxc.tck.agreement;

import java.util.List;
import org.pyxc.tck.Processes;
import org.pyxc.tck.Result;
import org.pyxc.tck.Scratch;

/// Runs the C twins of many programs, with one start of the C compiler.
final class CTwins {
  private static final String PRELUDE =
      """
      #include <inttypes.h>
      #include <math.h>
      #include <stdio.h>
      static uint64_t sum;
      static int depth;
      static void mix(uint64_t x) { sum = (sum ^ x ^ sum >> 32) * 1099511628211ull; }
      static void mixf(double x) {
        union { double real; uint64_t bits; } both = { x == x ? x : 0.5 };
        mix(both.bits);
      }
      """;

  private CTwins() {}

  /// The transcript of each, in the form that [Runs] gives.
  static List<String> run(List<String> twins) {
    var text = new StringBuilder(PRELUDE);
    var main = new StringBuilder("int main(void) {\n");
    for (int i = 0; i < twins.size(); i++) {
      text.append(twins.get(i).replace("@", "t" + i + "_"));
      main.append("sum = 0; printf(\"status %d;\", t").append(i).append("_main());\n");
    }
    try (var scratch = new Scratch()) {
      var executable = scratch.resolve("twins");
      outputOf(
          "cc",
          "-w",
          "-ffp-contract=off",
          "-o",
          executable,
          scratch.write("twins.c", text + main.toString() + "}\n"),
          "-lm");
      return List.of(outputOf(executable).split(";", -1)).subList(0, twins.size());
    }
  }

  private static String outputOf(Object... command) {
    Result result = Processes.run(command);
    if (result.status() != 0) {
      throw new AssertionError(command[0] + " failed with " + result);
    }
    return result.out();
  }
}
