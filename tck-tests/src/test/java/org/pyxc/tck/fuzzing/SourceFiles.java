package org.pyxc.tck.fuzzing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.SplittableRandom;
import org.pyxc.internal.frontend.CheckResult;
import org.pyxc.internal.frontend.Frontend;
import org.pyxc.internal.source.SourceDecoder;
import org.pyxc.internal.source.SourceFile;

/// Whole files, through the decoder, the lexer, the parsers and the checker.
final class SourceFiles implements Target {
  private final Mutator programs = new Mutator(Seeds.PROGRAMS);

  @Override
  public String next(SplittableRandom random) {
    return programs.next(random);
  }

  @Override
  public boolean accepts(String input) {
    return checks(input);
  }

  static boolean checks(String bytes) {
    try {
      SourceFile file = SourceDecoder.decode("input.pyxc", null, bytes.getBytes(ISO_8859_1));
      CheckResult result = Frontend.check(List.of(file), OPTIONS);
      return Target.judge(result.program() != null, result.diagnostics());
    } catch (SourceDecoder.UnreadableException _) {
      return false;
    }
  }
}
