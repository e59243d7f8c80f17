package org.pyxc.tck.fuzzing;

import java.util.List;
import java.util.regex.Pattern;
import org.pyxc.tck.Case;

/// The project's own cases, as material for mutation.
final class Seeds {
  /// Longer cases cost more to read and meet no other code.
  private static final int LONGEST = 4_000;

  private static final List<Case> CASES = Case.all();
  private static final Pattern HEADING = Pattern.compile("\\A(#.*\n)+");

  static final List<String> PROGRAMS = sources(false);
  static final List<String> TRANSCRIPTS = sources(true);

  private Seeds() {}

  /// The first group of every match in any case.
  static List<String> matching(String regex) {
    var pattern = Pattern.compile(regex);
    return CASES.stream()
        .flatMap(sample -> pattern.matcher(Mutator.textOf(sample.source())).results())
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  static List<String> formats() {
    return matching("(?:printf|scanf)\\(.*?\"([^\"\n]*%[^\"\n]*)\"");
  }

  private static List<String> sources(boolean areTranscripts) {
    return CASES.stream()
        .filter(sample -> sample.isTranscript() == areTranscripts)
        .map(sample -> HEADING.matcher(Mutator.textOf(sample.source())).replaceFirst(""))
        .filter(text -> text.length() <= LONGEST)
        .toList();
  }
}
