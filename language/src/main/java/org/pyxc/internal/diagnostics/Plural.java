package org.pyxc.internal.diagnostics;

/// Counts things in messages.
public final class Plural {
  private Plural() {}

  /// "1 argument", "2 arguments".
  public static String of(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
