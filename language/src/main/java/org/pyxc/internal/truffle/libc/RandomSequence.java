package org.pyxc.internal.truffle.libc;

/// The numbers of glibc's `rand`: an additive generator, `r[i] = r[i - 31] + r[i - 3]`.
final class RandomSequence {
  private static final int DEGREE = 31;
  private static final int SEPARATION = 3;
  private static final int MODULUS = Integer.MAX_VALUE;

  private final int[] history = new int[DEGREE];
  private int front = SEPARATION;
  private int rear;

  RandomSequence(int seed) {
    history[0] = seed == 0 ? 1 : seed;
    for (int i = 1; i < DEGREE; i++) {
      history[i] = Math.floorMod(16_807L * history[i - 1], MODULUS);
    }
    for (int i = 0; i < 10 * DEGREE; i++) {
      next();
    }
  }

  int next() {
    int sum = history[front] + history[rear];
    history[front] = sum;
    front = front == DEGREE - 1 ? 0 : front + 1;
    rear = rear == DEGREE - 1 ? 0 : rear + 1;
    return sum >>> 1;
  }
}
