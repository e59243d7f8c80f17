package org.pyxc.internal.launcher;

import java.util.List;

/// The `pyxc` process.
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(Launcher.run(List.of(args), Console.ofProcess()));
  }
}
