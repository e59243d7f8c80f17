package org.pyxc.internal.launcher.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// Where the REPL keeps its history.
public final class HistoryFile {
  private HistoryFile() {}

  /// Finds the file and creates it for its owner alone. Null if none is wanted or can be written.
  public static @Nullable Path prepare(Map<String, String> environment) {
    String name = environment.getOrDefault("PYXC_HISTORY", defaultName(environment));
    if (name.isEmpty()) {
      return null;
    }
    try {
      Path file = Path.of(name).toAbsolutePath();
      if (Files.notExists(file)) {
        Files.createDirectories(file.getParent());
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      return Files.isRegularFile(file) && Files.isWritable(file) ? file : null;
    } catch (IOException | InvalidPathException _) {
      return null;
    }
  }

  private static String defaultName(Map<String, String> environment) {
    String state = environment.getOrDefault("XDG_STATE_HOME", "");
    if (!state.isEmpty()) {
      return state + "/pyxc/history";
    }
    String home = environment.getOrDefault("HOME", "");
    return home.isEmpty() ? "" : home + "/.local/state/pyxc/history";
  }
}
