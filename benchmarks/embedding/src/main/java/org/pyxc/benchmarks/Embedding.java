package org.pyxc.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/// What a Java program pays for one small call, and for one loop over its own arrays.
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 9, time = 1)
@Measurement(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Embedding {
  private static final int LENGTH = 10_000;

  private final double[] x = new SplittableRandom(1).doubles(LENGTH).toArray();
  private final double[] y = new double[LENGTH];

  // Not final, so that no compiler takes them for constants.
  public int left = 1000;
  public int right = 2000;
  public double factor = 1.5;

  @Benchmark
  public int call(Guest guest) {
    return guest.add.execute(left, right).asInt();
  }

  @Benchmark
  @Warmup(iterations = 2, time = 1)
  public int callJava() {
    return add(left, right);
  }

  @Benchmark
  public void loop(Guest guest) {
    guest.accumulate.executeVoid(y, x, LENGTH, factor);
  }

  @Benchmark
  @Warmup(iterations = 2, time = 1)
  public void loopJava() {
    accumulate(y, x, LENGTH, factor);
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private static int add(int a, int b) {
    return a + b;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private static void accumulate(double[] y, double[] x, int n, double factor) {
    for (int i = 0; i < n; i++) {
      y[i] += factor * x[i];
    }
  }
}
