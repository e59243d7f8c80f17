package org.pyxc.internal.launcher;

final class Threads {
  private Threads() {}

  /// Waits for the thread to end. An interrupt is kept for later, as the thread still uses the
  /// caller's streams.
  static void join(Thread thread) {
    boolean wasInterrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException _) {
        wasInterrupted = true;
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
