package org.pyxc.internal.frontend;

import static org.junit.jupiter.api.Assertions.*;
import static org.pyxc.internal.frontend.Checks.accepted;
import static org.pyxc.internal.frontend.Checks.assertOneError;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pyxc.internal.source.*;
import org.pyxc.internal.source.Limits;
import org.pyxc.internal.tree.*;

class ModulesTest {
  @TempDir Path directory;

  @Test
  void linkNamesAreUniqueAndTheInputKeepsItsOwn() throws IOException {
    String shared =
        "var count: int\ndef helper() -> int: return count\nclass C:\n  def m(): pass\n";
    file("a", shared);
    file("b", shared);
    Program program = accepted(check(file("main", "import a\nimport b\n" + shared)));
    var names = new ArrayList<String>();
    for (CheckedModule module : program.modules()) {
      module.globals().forEach(global -> names.add(global.linkName()));
      module.functions().forEach(function -> names.add(function.symbol().linkName()));
    }
    assertEquals(12, new HashSet<>(names).size(), names.toString());
    assertEquals(List.of("count", "helper", "C.m"), names.subList(8, 11));
  }

  @Test
  void aDefinitionDoesNotCaptureAnExternOfAnotherSignature() throws IOException {
    file(
        "a", "extern def scale(x: float64) -> float64\nexport def f() -> float64: return scale(1)");
    Program program = accepted(check(file("main", "import a\ndef scale(n: int): pass")));
    assertNotEquals(
        "scale", program.modules().getLast().functions().getFirst().symbol().linkName());
  }

  @Test
  void anExternThatFitsTwoModulesIsAmbiguous() throws IOException {
    file("a", "def f(n: int): pass");
    file("b", "def f(n: int64): pass");
    assertOneError(
        check(file("main", "import a\nimport b\nextern def f(n: int)")).diagnostics(),
        "main.pyxc:3",
        "more than one module");
  }

  @Test
  void externsThatDisagreeClashOnlyWhereBothAreSeen() throws IOException {
    file("a", "export extern def f(n: int)");
    file("b", "export extern def f(n: int32)");
    file("c", "extern def f(n: int32)");
    accepted(check(file("main", "import a\nimport c")));
    assertOneError(check(file("main", "import a\nimport b")).diagnostics(), "b.pyxc:1:19: error");
  }

  @Test
  void aGlobalOrConstantClashesWithAnExportThatItSees() throws IOException {
    file("a", "export def f(): pass\nexport const N = 1");
    assertOneError(
        check(file("main", "import a\nvar f: int")).diagnostics(), "main.pyxc:2:5: error");
    assertOneError(
        check(file("main", "import a\ndef N(): pass")).diagnostics(), "main.pyxc:2:5: error");
  }

  @Test
  void aNameThatIsNotVisibleIsExplained() throws IOException {
    file(
        "a",
        "def kept(): pass\nvar state: int\nexport class C:\n  n: int\ntrait T:\n  def m()\nimpl T for C:\n  def m(): pass");
    assertOneError(check(file("main", "import a\nkept()")).diagnostics(), "without `export`");
    assertOneError(check(file("main", "import a\nstate")).diagnostics(), "only in its own module");
    assertOneError(
        check(file("main", "import a\nC().m()")).diagnostics(), "`impl` that is not exported");
  }

  @Test
  void anImportedNameTakesAWordFromTheParser() throws IOException {
    file("a", "export def not(n: int) -> int: return n");
    file("b", "import a");
    accepted(check(file("main", "import b\nvar n: int = not(1) + 1")));
  }

  @Test
  void inputsReachEachOtherInTheirOwnDialects() throws IOException {
    SourceFile classic = file("a", "def half(x): x / 2");
    Program program =
        accepted(
            check(classic, file("b", "extern def half(x: float) -> float\ndef main(): half(1)")));
    assertEquals(
        List.of(Dialect.CLASSIC, Dialect.TYPED),
        program.modules().stream().map(CheckedModule::dialect).toList());
    assertEquals("main", program.main().symbol().linkName());
    assertOneError(
        check(classic, file("b", "extern def half(x: int) -> int")).diagnostics(),
        "conflicts",
        "a.pyxc:1:5");
    assertOneError(
        check(classic, file("b", "def half(x: int): pass")).diagnostics(), "defined by two inputs");
  }

  @Test
  void anInputThatIsAlsoImportedIsIncludedOnceAsImported() throws IOException {
    Program program =
        accepted(check(file("main", "import a\nf()"), file("a", "export def f(): pass")));
    assertEquals(
        List.of(true, false), program.modules().stream().map(CheckedModule::isImported).toList());
  }

  @Test
  void theEntryFileStaysTheInputInACycle() throws IOException {
    file("a", "import main");
    Program program = accepted(check(file("main", "import a\nimport main")));
    assertEquals(
        List.of(true, false), program.modules().stream().map(CheckedModule::isImported).toList());
  }

  @Test
  void aLinkLeadsToTheSameModule() throws IOException {
    Files.createSymbolicLink(directory.resolve("b.pyxc"), file("a", "export def f(): pass").path());
    assertEquals(2, accepted(check(file("main", "import a\nimport b"))).modules().size());
  }

  @Test
  void anotherModulesMainIsTheEntryPointOnlyIfItIsTheOnlyOne() throws IOException {
    file("a", "def main() -> int: return 1");
    file("b", "def main(text: bool): pass");
    assertNotNull(accepted(check(file("main", "import a"))).main());
    assertNull(accepted(check(file("main", "import a\nimport b"))).main());
  }

  @Test
  void withoutFilesOnlyTheLibraryCanBeImported() throws IOException {
    file("a", "export def f(): pass");
    var options = new FrontendOptions(null, SourceLoader.none());
    accepted(Frontend.check(List.of(file("main", "import stdlib.math\nsqrt(2)")), options));
    assertOneError(
        Frontend.check(List.of(file("main", "import a\nf()")), options).diagnostics(),
        "files cannot be read here");
  }

  @Test
  void aThousandModulesInAChainSeeTheLast() throws IOException {
    for (int i = 0; i < 1000; i++) {
      file("m" + i, "import m%d\nexport def f%d() -> int: return last()".formatted(i + 1, i));
    }
    file("m1000", "export def last() -> int: return 1");
    assertEquals(1002, accepted(check(file("main", "import m0\nlast()"))).modules().size());
  }

  @Test
  void aChainOfImportsPastTheLimitIsRefused() throws IOException {
    for (int i = 1; i <= Limits.MAX_IMPORT_DEPTH; i++) {
      file("m" + i, "import m" + (i + 1));
    }
    file("m" + (Limits.MAX_IMPORT_DEPTH + 1), "pass");
    assertOneError(check(file("main", "import m1")).diagnostics(), "imports are nested more than");
  }

  @Test
  void anOversizedImportIsRefusedWithoutBeingReadWhole() throws IOException {
    try (var sparse = new RandomAccessFile(directory.resolve("huge.pyxc").toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    assertOneError(check(file("main", "import huge")).diagnostics(), "too large");
  }

  @Test
  void anArrayCanPassOnlyToAFunctionThatMayBePyxc() throws IOException {
    var inputs = List.of(file("main", "extern def sum(row: int[2]) -> int\nsum([1, 2])"));
    accepted(Frontend.check(inputs, FrontendOptions.defaults()));
    assertOneError(
        Frontend.check(inputs, FrontendOptions.defaults().asWholeProgram()).diagnostics(),
        "main.pyxc:2:1",
        "C function");
  }

  private SourceFile file(String name, String text) throws IOException {
    Path path = Files.writeString(directory.resolve(name + ".pyxc"), text);
    return new SourceFile(path.toString(), path, text, 1);
  }

  private static CheckResult check(SourceFile... inputs) {
    return Checks.check(List.of(inputs));
  }
}
