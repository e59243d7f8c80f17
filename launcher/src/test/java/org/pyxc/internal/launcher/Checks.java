package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

final class Checks {
  private Checks() {}

  static void assertInOrder(String text, String... parts) {
    int position = 0;
    for (String part : parts) {
      position = text.indexOf(part, position);
      assertTrue(position >= 0, () -> "`" + part + "` is missing or out of order in:\n" + text);
      position += part.length();
    }
  }

  /// The command failed with this status, wrote nothing on stdout, and began its message so.
  static void assertRefused(int status, String start, Run run) {
    assertEquals(status, run.status(), run.err());
    assertEquals("", run.out());
    assertTrue(run.err().startsWith(start), run.err());
  }
}
