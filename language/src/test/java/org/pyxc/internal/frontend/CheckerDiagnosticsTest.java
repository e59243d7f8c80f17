package org.pyxc.internal.frontend;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.pyxc.internal.diagnostics.Diagnostic;

/// In each file of `src/test/diagnostics`, a line that ends in `#! text` must get exactly one
/// diagnostic, whose message or notes hold that text. No other line may get any.
class CheckerDiagnosticsTest {
  private static final String MARK = "#! ";

  @TestFactory
  List<DynamicTest> everyMistakeGetsItsOwnDiagnostic() throws IOException {
    try (var files = Files.list(Path.of("src/test/diagnostics"))) {
      return files
          .sorted()
          .map(file -> dynamicTest(file.getFileName().toString(), () -> verify(file)))
          .toList();
    }
  }

  private static void verify(Path file) throws IOException {
    String text = Files.readString(file);
    var expected = new TreeMap<Integer, String>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      int mark = lines.get(i).indexOf(MARK);
      if (mark >= 0) {
        expected.put(i + 1, lines.get(i).substring(mark + MARK.length()));
      }
    }
    var problems = new ArrayList<String>();
    CheckResult result = Checks.check(text);
    for (Diagnostic diagnostic : result.diagnostics()) {
      String fragment = expected.remove(diagnostic.span().line());
      String wording = wording(diagnostic);
      if (fragment == null || !wording.contains(fragment)) {
        problems.add("line " + diagnostic.span().line() + " got " + wording);
      }
    }
    expected.forEach((line, fragment) -> problems.add("line " + line + " lacks " + fragment));
    assertEquals("", String.join("\n", problems));
    assertNull(result.program());
  }

  private static String wording(Diagnostic diagnostic) {
    var text = new StringJoiner(" | ", diagnostic.isError() ? "" : "warning: ", "");
    text.add(diagnostic.message());
    diagnostic.notes().forEach(note -> text.add(note.message()));
    return text.toString();
  }
}
