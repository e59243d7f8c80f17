package org.pyxc.internal.llvm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;

/// A new folder that is removed, with all that it holds, on closing.
public final class TemporaryFolder implements AutoCloseable {
  private final Path folder;

  public TemporaryFolder() throws IOException {
    folder = Files.createTempDirectory("pyxc");
  }

  TemporaryFolder(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, "pyxc");
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() throws IOException {
    try (var paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
