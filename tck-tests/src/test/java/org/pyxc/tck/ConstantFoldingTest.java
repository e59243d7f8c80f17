package org.pyxc.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/// A constant has the value that the engines compute for the same expression on variables.
class ConstantFoldingTest {
  private static final List<String> INTEGERS =
      List.of("int8", "int16", "int32", "int", "uint8", "uint16", "uint32", "uint64");
  private static final List<String> FLOATS = List.of("float32", "float64");
  private static final List<String> INTEGER_SEEDS =
      List.of(
          "0",
          "1",
          "-1",
          "7",
          "-128",
          "255",
          "65535",
          "-2147483648",
          "16777217",
          "9007199791611905",
          "9223372036854775807",
          "-9223372036854775808",
          "-9223371487098961919");
  private static final List<String> FLOAT_SEEDS =
      List.of(
          "0.0",
          "-0.0",
          "0.1",
          "-2.5",
          "255.9",
          "1e10",
          "-1e19",
          "1e19",
          "2e19",
          "1e-42",
          "1e300",
          "1e308 * 10 * 0");
  private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=");

  @ParameterizedTest
  @EnumSource
  void constantsAgreeWithRunTime(Engines engine) {
    var random = new SplittableRandom(2);
    var program = new StringBuilder();
    var cases = new ArrayList<String>();
    for (int i = 0; i < 400; i++) {
      String type = anyType(random);
      String expression = expression(random, type);
      String test =
          """
          def test%d():
            const A = %s
            const B = %s
            const RESULT = %s
            var a = A, b = B
            print(RESULT, %s)
          test%1$d()
          """
              .formatted(
                  i,
                  operand(random, type),
                  operand(random, type),
                  expression,
                  expression.toLowerCase(Locale.ROOT));
      cases.add(test);
      program.append(test);
    }
    List<String> lines = engine.run(program.toString(), "-O0").outOfSuccess().lines().toList();
    assertEquals(cases.size(), lines.size());
    for (int i = 0; i < lines.size(); i++) {
      String[] values = lines.get(i).split(" ", -1);
      assertEquals(values[1], values[0], cases.get(i));
    }
  }

  private static String expression(SplittableRandom random, String type) {
    boolean isFloat = FLOATS.contains(type);
    return switch (random.nextInt(8)) {
      case 0 -> pick(random, isFloat ? List.of("-A", "bool(A)") : List.of("-A", "~A", "bool(A)"));
      case 1, 2 -> anyType(random) + "(A)";
      case 3 -> "A " + pick(random, COMPARISONS) + " B";
      case 4 -> "A " + pick(random, List.of("/", "%")) + " B if B != 0 else A";
      case 5 -> "!(A < B) " + pick(random, List.of("&&", "||")) + " A != B";
      default ->
          "A "
              + pick(
                  random,
                  isFloat
                      ? List.of("+", "-", "*")
                      : List.of("+", "-", "*", "&", "|", "^", "<<", ">>"))
              + " B";
    };
  }

  private static String operand(SplittableRandom random, String type) {
    return type
        + "("
        + pick(
            random, random.nextInt(4) == 0 == FLOATS.contains(type) ? INTEGER_SEEDS : FLOAT_SEEDS)
        + ")";
  }

  private static String anyType(SplittableRandom random) {
    return pick(random, random.nextInt(3) == 0 ? FLOATS : INTEGERS);
  }

  private static String pick(SplittableRandom random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
