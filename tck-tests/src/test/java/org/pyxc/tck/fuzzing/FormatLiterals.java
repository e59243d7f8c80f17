package org.pyxc.tck.fuzzing;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/// F-strings, and the literal formats that the checker holds against their arguments.
final class FormatLiterals implements Target {
  private static final String DECLARATIONS =
      """
      extern def printf(format: ptr[int8], ...) -> int32
      extern def scanf(format: ptr[int8], ...) -> int32
      var n: int, u: uint8, x: float32, s: int8[4]
      """;
  private static final List<String> VARIABLES = List.of("n", "u", "x", "s");
  private static final List<String> ARGUMENTS =
      List.of("", ", n", ", u, x", ", s, addr(n), x", ", addr(x), addr(u), True, NULL");
  private static final Pattern HOLE = Pattern.compile("(?<=\\{)[A-Za-z_][\\w.]*");

  private final Mutator formats = new Mutator(Seeds.formats());
  private final Mutator fStrings = new Mutator(Seeds.matching("\\bf\"([^\"\n]*)\""));

  @Override
  public String next(SplittableRandom random) {
    if (random.nextBoolean()) {
      return "print(f\""
          + HOLE.matcher(fStrings.next(random)).replaceAll(_ -> Mutator.pick(random, VARIABLES))
          + "\")\n";
    }
    return (random.nextBoolean() ? "printf" : "scanf")
        + "(\""
        + formats.next(random)
        + "\""
        + Mutator.pick(random, ARGUMENTS)
        + ")\n";
  }

  @Override
  public boolean accepts(String input) {
    return SourceFiles.checks(DECLARATIONS + input);
  }
}
