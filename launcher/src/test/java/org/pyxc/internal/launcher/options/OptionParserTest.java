package org.pyxc.internal.launcher.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionParserTest {
  private static final Option EMIT =
      Option.value("--emit", "KIND", "").oneOf(List.of("obj", "exe"));
  private static final Option OUTPUT = Option.value("-o", "PATH", "");
  private static final Option LEVEL =
      Option.value("-O", "N", "").oneOf(List.of("0", "2")).withForm(Option.Form.ATTACHED);
  private static final Option LIBRARY =
      Option.value("-l", "NAME", "").withForm(Option.Form.ATTACHED);
  private static final Option LEAKS = Option.flag("--leaks", "");
  private static final Option DUMP = Option.flag("-v", "").alias("--dump-ir");
  private static final Option FILTER =
      Option.value("--filter", "GLOB", "").withForm(Option.Form.OPTIONAL);
  private static final OptionParser PARSER =
      new OptionParser(List.of(EMIT, OUTPUT, LEVEL, LIBRARY, LEAKS, DUMP, FILTER));

  private static Arguments parse(String line) {
    return PARSER.parse(List.of(line.split(" ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--emit obj", "-emit obj", "--emit=obj", "-emit=obj", "--emit exe -emit=obj"})
  void aValueFollowsOrIsJoinedAndTheLastWins(String line) {
    assertEquals("obj", parse(line).value(EMIT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O2", "--O2", "-O=2", "--O=2", "-O 2", "--O 2", "-O0 -O2"})
  void aLevelMayBeAttached(String line) {
    assertEquals("2", parse(line).value(LEVEL));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-v", "--v", "-dump-ir", "--dump-ir", "-v -v"})
  void aFlagTakesOneDashOrTwo(String line) {
    assertTrue(parse(line).has(DUMP));
  }

  @Test
  void aValueMayHoldAnEqualsSignOrStartWithADash() {
    assertEquals("a=b", parse("-o=a=b").value(OUTPUT));
    assertEquals("-", parse("-o -").value(OUTPUT));
  }

  @Test
  void aWholeNameWinsOverAnAttachedValue() {
    Arguments arguments = parse("-lm -leaks -l z --l=c");
    assertEquals(List.of("m", "z", "c"), arguments.all(LIBRARY));
    assertTrue(arguments.has(LEAKS));
  }

  @Test
  void anOptionalValueIsNeverTheNextWord() {
    assertEquals("", parse("--filter a").value(FILTER));
    assertEquals("a", parse("--filter=a").value(FILTER));
  }

  @Test
  void optionsStandAnywhereBeforeTheTwoDashes() {
    Arguments arguments = parse("a -O2 - --emit obj b -- -v -- c");
    assertEquals(List.of("a", "-", "b"), arguments.inputs());
    assertEquals(List.of("-v", "--", "c"), arguments.trailing());
    assertFalse(arguments.has(DUMP));
  }

  @ParameterizedTest
  @CsvSource({"check a, 0", "--emit obj -O2 check, 3", "-v -- check, -1", "-o check, -1"})
  void findsTheFirstInput(String line, int position) {
    assertEquals(position, PARSER.firstInput(List.of(line.split(" "))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ox",
        "-emitobj",
        "---v",
        "-v=1",
        "--emit",
        "-o=",
        "-O",
        "-O1",
        "-Ofast",
        "--emit=OBJ",
        "--=x",
        "--leak",
        "--emit no --emit obj"
      })
  void refuses(String line) {
    assertThrows(UsageException.class, () -> parse(line));
  }

  @ParameterizedTest
  @CsvSource({"--emti=obj, --emit", "--leak, --leaks", "--dump, --dump-ir"})
  void suggestsTheOptionThatWasMeant(String line, String meant) {
    var refusal = assertThrows(UsageException.class, () -> parse(line));
    assertEquals(
        "did you mean `" + meant + "`?", refusal.diagnostic().notes().getFirst().message());
  }
}
