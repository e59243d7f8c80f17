package org.pyxc.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/// `print` writes floats as Python's `repr` does. The expected text comes from exact arithmetic and
/// a search over every length, which shares nothing with the support code's method.
class FloatPrintingTest {
  private static final String PROGRAM =
      """
      import stdlib.stdio
      union Number:
        bits: uint64
        wide: float64
        narrow: float32
      var width: int32, number: Number
      while scanf("%d %lx", addr(width), addr(number.bits)) == 2:
        if width == 64: print(number.wide)
        else: print(number.narrow)
      """;

  private record Sample(double value, boolean isSingle) {
    String input() {
      return isSingle
          ? "32 " + Integer.toHexString(Float.floatToRawIntBits((float) value))
          : "64 " + Long.toHexString(Double.doubleToRawLongBits(value));
    }
  }

  private static final List<Sample> SAMPLES = samples();
  private static final List<String> EXPECTED =
      SAMPLES.stream().map(FloatPrintingTest::repr).toList();

  @ParameterizedTest
  @EnumSource
  void floatsHaveTheirShortestClosestDigits(Engines engine, @TempDir Path folder)
      throws IOException {
    String input = String.join("\n", SAMPLES.stream().map(Sample::input).toList());
    Path program = Files.writeString(folder.resolve("floats.pyxc"), PROGRAM);
    Result result =
        engine.run(program, List.of(), List.of(), input.getBytes(StandardCharsets.UTF_8));
    List<String> printed = result.outOfSuccess().lines().toList();
    assertEquals(SAMPLES.size(), printed.size());
    for (int i = 0; i < printed.size(); i++) {
      assertEquals(EXPECTED.get(i), printed.get(i), SAMPLES.get(i).input());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3.0",
    "-0.0",
    "0.0001",
    "1e-05",
    "1000000000000000.0",
    "1e+16",
    "1e+23",
    "5e-324",
    "1.7976931348623157e+308",
    "5.960464477539063e-08",
    "0.30000000000000004"
  })
  void theOracleAgreesWithPython(String text) {
    assertEquals(text, repr(new Sample(Double.parseDouble(text), false)));
  }

  private static List<Sample> samples() {
    var random = new SplittableRandom(1);
    var wide =
        new ArrayList<>(
            List.of(
                0.0,
                -0.0,
                Double.MAX_VALUE,
                (double) Float.MAX_VALUE,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY,
                Double.NaN,
                Double.longBitsToDouble(-1)));
    for (int exponent = -1074; exponent <= 1023; exponent++) {
      wide.add(Math.scalb(1.0, exponent));
    }
    for (int exponent = -45; exponent <= 40; exponent++) {
      double power = Double.parseDouble("1e" + exponent);
      wide.addAll(
          List.of(
              power,
              Math.nextUp(power),
              Math.nextDown(power),
              (double) Math.nextUp((float) power),
              (double) Math.nextDown((float) power)));
    }
    for (int i = 0; i < 300; i++) {
      wide.add(Double.longBitsToDouble(random.nextLong()));
      wide.add(Double.longBitsToDouble(random.nextLong() >>> random.nextInt(11, 64)));
      wide.add((double) Float.intBitsToFloat(random.nextInt()));
      wide.add((double) Float.intBitsToFloat(random.nextInt() >>> random.nextInt(8, 32)));
      wide.add(
          Double.parseDouble(
              (random.nextLong() >> random.nextInt(64)) + "e" + random.nextInt(-25, 5)));
    }
    var samples = new LinkedHashSet<Sample>();
    for (double value : wide) {
      samples.add(new Sample(value, false));
      samples.add(new Sample((float) value, true));
    }
    return List.copyOf(samples);
  }

  private static String repr(Sample sample) {
    double size = Math.abs(sample.value());
    if (Double.isNaN(size)) {
      return "nan";
    }
    String sign = Math.copySign(1, sample.value()) < 0 ? "-" : "";
    if (Double.isInfinite(size)) {
      return sign + "inf";
    }
    BigDecimal decimal = shortest(size, sample.isSingle()).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent < -4 || exponent >= 16) {
      return sign
          + decimal.scaleByPowerOfTen(-exponent).toPlainString()
          + String.format(Locale.ROOT, "e%+03d", exponent);
    }
    return sign + decimal.toPlainString() + (decimal.scale() > 0 ? "" : ".0");
  }

  private static BigDecimal shortest(double value, boolean isSingle) {
    var exact = new BigDecimal(value);
    for (int digits = 1; ; digits++) {
      for (var mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.FLOOR, RoundingMode.CEILING)) {
        BigDecimal candidate = exact.round(new MathContext(digits, mode));
        if ((isSingle ? candidate.floatValue() : candidate.doubleValue()) == value) {
          return candidate;
        }
      }
    }
  }
}
