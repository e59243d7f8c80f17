package org.pyxc.internal.llvm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.source.SourceDecoder;

/// A new folder that is removed, with all that it holds, on closing.
public final class TemporaryFolder implements AutoCloseable {
  private final Path folder;

  public TemporaryFolder() throws IOException {
    folder = Files.createTempDirectory("pyxc");
  }

  TemporaryFolder(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, "pyxc");
  }

  /// Work with files that may fail.
  public interface Work<T> {
    T in(TemporaryFolder folder) throws IOException;
  }

  /// Does the work in a new folder, with any failure of the file system as a diagnostic.
  public static <T> T use(Work<T> work) {
    try (var folder = new TemporaryFolder()) {
      return work.in(folder);
    } catch (IOException e) {
      throw new DiagnosticException(
          "cannot work in "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + SourceDecoder.reasonOf(e));
    }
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
