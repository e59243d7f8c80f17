package org.pyxc.internal.launcher.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryFileTest {
  @TempDir Path folder;

  @Test
  void isPrivateAndInTheStateFolder() throws IOException {
    Path file = HistoryFile.prepare(Map.of("HOME", folder.toString()));
    assertEquals(folder.resolve(".local/state/pyxc/history"), file);
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    assertEquals(
        folder.resolve("pyxc/history"),
        HistoryFile.prepare(Map.of("XDG_STATE_HOME", folder.toString())));
  }

  @Test
  void isNotKeptIfUnwantedOrUnwritable() {
    assertNull(HistoryFile.prepare(Map.of("HOME", folder.toString(), "PYXC_HISTORY", "")));
    assertNull(HistoryFile.prepare(Map.of("PYXC_HISTORY", folder.toString())));
    assertNull(HistoryFile.prepare(Map.of()));
  }
}
