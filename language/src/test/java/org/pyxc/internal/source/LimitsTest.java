package org.pyxc.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final Pattern ROW =
      Pattern.compile("\\| ([\\d,]+)( MiB| GiB)?[^|]*\\| `([A-Z_]+)` \\|");

  @Test
  void theManualStatesEveryLimit() throws Exception {
    var stated = new TreeMap<String, Long>();
    var row = ROW.matcher(Files.readString(Path.of("../docs/limits.md")));
    while (row.find()) {
      int shift = row.group(2) == null ? 0 : row.group(2).equals(" MiB") ? 20 : 30;
      stated.put(row.group(3), Long.parseLong(row.group(1).replace(",", "")) << shift);
    }
    var enforced = new TreeMap<String, Long>();
    for (Field field : Limits.class.getFields()) {
      enforced.put(field.getName(), field.getLong(null));
    }
    assertEquals(enforced, stated);
  }
}
