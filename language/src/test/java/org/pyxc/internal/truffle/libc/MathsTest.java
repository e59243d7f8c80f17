package org.pyxc.internal.truffle.libc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/// Holds the maths of a context without native access against the system's, as docs/c-library.md
/// states it.
class MathsTest {
  private static final int SAMPLES = 400;
  private static final List<String> FUNCTIONS =
      List.of(
          "cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc tgamma lgamma pow hypot atan2"
              .split(" ", -1));

  private static final String SAMPLER =
      """
      var special: float64[12] = [0, -0.0, 1, -1, 2, -2, 0.5, 1e300, 1e-310, INFINITY, -INFINITY, NAN]
      def sample(i: int) -> float64:
        if i < 12: return special[i]
        return ldexp(float64(rand()) / 1073741824 - 1, rand() % 12 - 4)
      def show(x: float64):
        printf("%ld\\n", ptr[int](addr(x))[0])
      """;

  @Test
  void javaStaysCloseToTheSystem() {
    var program = new StringBuilder(SAMPLER);
    for (String name : FUNCTIONS) {
      String second = List.of("pow", "hypot", "atan2").contains(name) ? ", sample(i / 12)" : "";
      program.append(
          "for i in range(%d): show(%s(sample(%s)%s))\n"
              .formatted(
                  SAMPLES, name, second.isEmpty() ? "i" : "i % 12 if i < 144 else i", second));
    }
    List<String> system =
        Guest.output(Guest.sandbox().allowNativeAccess(true), program.toString()).lines().toList();
    List<String> java = Guest.output(Guest.sandbox(), program.toString()).lines().toList();
    assertEquals(FUNCTIONS.size() * SAMPLES, java.size());
    var misses = new ArrayList<String>();
    for (int i = 0; i < java.size(); i++) {
      String name = FUNCTIONS.get(i / SAMPLES);
      double expected = Double.longBitsToDouble(Long.parseLong(system.get(i)));
      double actual = Double.longBitsToDouble(Long.parseLong(java.get(i)));
      double unit = Math.ulp(name.equals("lgamma") ? Math.max(1, Math.abs(expected)) : expected);
      int allowed = name.contains("gamma") || name.equals("erfc") ? 16 : 4;
      if (Double.compare(expected, actual) != 0
          && !(Double.isFinite(expected) && Math.abs(expected - actual) <= allowed * unit)) {
        misses.add(name + " #" + i % SAMPLES + ": " + actual + " for " + expected);
      }
    }
    assertEquals(List.of(), misses);
  }
}
