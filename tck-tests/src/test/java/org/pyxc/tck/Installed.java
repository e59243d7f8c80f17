package org.pyxc.tck;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/// Skips a test whose outside tool is missing, except in CI, which must have all of `.ci/packages`.
public final class Installed {
  private Installed() {}

  /// @param debianPackage the one that has the command
  public static void command(String name, String debianPackage) {
    boolean isFound =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    require(isFound, name, debianPackage);
  }

  /// @param debianPackage the one that has the file
  public static void file(String path, String debianPackage) {
    require(Files.exists(Path.of(path)), path, debianPackage);
  }

  private static void require(boolean isFound, String what, String debianPackage) {
    if (isFound) {
      return;
    }
    String reason = what + " is missing: install the package " + debianPackage;
    if (System.getenv("CI") != null) {
      fail(reason);
    }
    abort(reason);
  }
}
