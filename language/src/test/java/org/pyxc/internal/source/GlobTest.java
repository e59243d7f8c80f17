package org.pyxc.internal.source;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "a* abc ba",
        "a?c abc ac",
        "A.f A.f Axf",
        "[a-c]x bx dx",
        "[!a-c]x dx bx",
        "{open,O_*} O_RDWR opener",
        "{a,b{c,d}} bd b",
        "a,b a,b a",
        "<module> <module> module",
        "gr?ße größe grosse"
      })
  void matchesWholeNames(String glob, String match, String other) {
    assertTrue(new Glob(glob).matches(match));
    assertFalse(new Glob(glob).matches(other));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[a", "{a", "a}", "}{", "[z-a]"})
  void refusesWhatIsMalformed(String glob) {
    assertThrows(PatternSyntaxException.class, () -> new Glob(glob));
  }
}
