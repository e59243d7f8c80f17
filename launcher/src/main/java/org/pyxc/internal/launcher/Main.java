package org.pyxc.internal.launcher;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.List;

/// The `pyxc` process.
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(
        Launcher.run(
            List.of(args),
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err)));
  }
}
