package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pyxc.internal.launcher.Checks.assertInOrder;
import static org.pyxc.internal.launcher.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// A wrong input is a diagnostic and status 1, when run as when linked, and no file is harmed.
class LinkFailureTest {
  private Workshop shop;
  private Path main;

  @BeforeEach
  void writeMain(@TempDir Path folder) throws IOException {
    shop = new Workshop(folder);
    main =
        shop.file(
            "main.pyxc",
            "extern def half(x: int32) -> int32\ndef own() -> int32: return 1\ndef main(): print(half(own()))\n");
  }

  private void assertFails(List<?> inputs, String... parts) throws IOException {
    Path old = shop.file("program", "old");
    for (Run run :
        List.of(Run.pyxc(inputs.toArray()), shop.tryEmit("exe", "program", inputs.toArray()))) {
      assertRefused(1, "", run);
      assertInOrder(run.err(), parts);
    }
    assertEquals("old", Files.readString(old));
  }

  private Path half() throws IOException {
    return shop.file("half.c", "int half(int x) { return x / 2; }\n");
  }

  private Path object(String name, String text) throws Exception {
    return shop.cc(name + ".o", "-c", shop.file(name + ".c", text));
  }

  @Test
  void aSignatureThatDiffersNamesBothSides() throws IOException {
    Path wide = shop.file("wide.c", "double half(double x) { return x / 2; }\n");
    assertFails(
        List.of(main, wide),
        "main.pyxc:1:",
        "`(int32) -> int32`",
        "wide.c defines it as `double (double)`");
    Path user =
        shop.file(
            "user.ll",
            "declare i64 @own()\ndefine i64 @f() {\n  %r = call i64 @own()\n  ret i64 %r\n}\n");
    assertFails(List.of(main, half(), user), "main.pyxc:2:", "`i64 ()` in", "user.ll");
    assertFails(
        List.of(main, shop.file("data.c", "int half = 2;\n")),
        "main.pyxc:1:",
        "data.c defines it as `i32`");
  }

  @Test
  void aStructAmongTheParametersExcusesNoOtherDifference() throws IOException {
    Path user =
        shop.file(
            "user.pyxc",
            """
            struct Pair:
              x: int32
              y: int32
            struct Row:
              cells: int[4]
            extern def scale(p: Pair, by: float32) -> float32
            extern def sum(row: Row) -> int
            var row: Row
            print(scale(Pair(1, 2), 3.0), sum(row))
            """);
    Path other =
        shop.file(
            "other.c",
            """
            struct Pair { int x, y; };
            struct Row { long cells[5]; };
            double scale(struct Pair p, double by) { return p.x * by; }
            long sum(struct Row row) { return row.cells[4]; }
            """);
    assertFails(List.of(user, other), "`scale` is", "`sum` is", "32 bytes", "40 bytes");
  }

  @Test
  void irOfALaterLlvmIsCalledThat() throws IOException {
    Path file =
        shop.file("new.ll", "declare void @f(ptr novel)\n!0 = !{!\"clang version 99.1.0\"}\n");
    assertFails(List.of(file), "new.ll:1:", "LLVM 99", "LLVM 20");
  }

  @Test
  void aHeaderThatCMayIncludeIsReplacedOnlyIfPyxcWroteIt() throws IOException {
    Path library = shop.file("library.pyxc", "export def one() -> int: return 1\n");
    Path own = shop.file("own.h", "#define N 3\n");
    Path user = shop.file("user.c", "#include \"own.h\"\nint n = N;\n");
    assertRefused(
        1, "pyxc: error: " + own, shop.tryEmit("lib", "out.a", library, user, "--header", own));
    assertEquals("#define N 3\n", Files.readString(own));
    for (int time = 0; time < 2; time++) {
      shop.emit("lib", "out.a", library, user, "--header", shop.folder().resolve("new.h"));
    }
  }

  @Test
  void aSignatureThatDiffersBetweenSourcesNamesBothSides() throws IOException {
    shop.file("other.pyxc", "module other\ndef half(x: float64) -> float64: return x\n");
    Path importer = shop.file("importer.pyxc", "import other\n" + Files.readString(main));
    assertFails(
        List.of(importer, "--backend=llvm"),
        "importer.pyxc:4:",
        "`half`",
        "other.pyxc:2:",
        "another signature");
  }

  @Test
  void aDuplicateNamesBothSides() throws Exception {
    String own = "int own(void) { return 2; }\n";
    assertFails(
        List.of(main, half(), shop.file("again.c", own)),
        "main.pyxc:2:",
        "duplicate symbol `own`",
        "again.c");
    assertFails(
        List.of(main, half(), object("again", own)),
        "main.pyxc:2:",
        "duplicate symbol `own`",
        "again.o");
    Path twin = shop.file("twin.c", Files.readString(half()));
    assertFails(List.of(main, half(), twin), "duplicate symbol `half`", "half.c", "twin.c");
    assertFails(
        List.of(main, half(), shop.cc("twin.o", "-c", twin)),
        "duplicate symbol `half`",
        "half.c",
        "twin.o");
  }

  @Test
  void aMissingSymbolNamesWhoUsesIt() throws Exception {
    String text = "int absent(void);\nint half(int x) { return absent(); }\n";
    Path object = object("needy", text);
    shop.output("ar", "rcs", "libneedy.a", object);
    shop.cc("libneedy.so", "-shared", "-fPIC", "needy.c");
    for (String user : List.of("needy.c", "needy.o", "libneedy.a", "libneedy.so")) {
      assertFails(
          List.of(main, shop.folder().resolve(user)), "undefined symbol `absent`", "used in", user);
    }
    assertFails(
        List.of(main, shop.file("empty.ll", "")), "main.pyxc:3:", "undefined symbol `half`");
    assertFails(List.of(half()), "no entry point");
  }

  @Test
  void invalidCAndIrAreDiagnostics() throws IOException {
    assertFails(
        List.of(shop.file("bad.c", "int main(void) { return x; }\n")), "bad.c:1:25: error:");
    assertFails(
        List.of(shop.file("bad.ll", "define i32 @main() {\n  frobnicate\n}\n")),
        "bad.ll:2:3: error:",
        "frobnicate");
    assertFails(
        List.of(
            shop.file("cycle.ll", "define i32 @main() {\n  %a = add i32 %a, 1\n  ret i32 %a\n}\n")),
        "cycle.ll: invalid IR",
        "%a = add");
    assertFails(
        List.of(shop.file("far.ll", "target triple = \"sparc-unknown-linux\"\n")),
        "far.ll is for sparc");
  }

  @Test
  void irThatLlvmCannotCompileIsADiagnostic() throws IOException {
    String text =
        """
        declare i32 @llvm.amdgcn.workitem.id.x()
        define i32 @main() {
          %id = call i32 @llvm.amdgcn.workitem.id.x()
          ret i32 %id
        }
        """;
    assertFails(List.of(shop.file("gpu.ll", text)), "cannot generate machine code", "amdgcn");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bc", "o", "a", "so"})
  void aFileThatIsNotWhatItsSuffixSaysIsRefused(String suffix) throws IOException {
    assertFails(
        List.of(main, shop.file("junk." + suffix, "junk")),
        "junk." + suffix,
        suffix.equals("bc") ? "not LLVM bitcode" : "is not a valid");
  }

  @Test
  void damagedBitcodeNeverEndsTheProcess() throws IOException {
    Path file = shop.emit("llvm-bc", "whole.bc", main, "-g");
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 8 * 4));
    assertFails(List.of(file), "whole.bc: invalid bitcode");
    var random = new SplittableRandom(7);
    for (int i = 0; i < 12; i++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
      Run run = shop.tryEmit("obj", "out.o", Files.write(file, damaged));
      assertTrue(
          run.status() == 0 || (run.status() == 1 && run.err().contains("error: ")),
          run.toString());
    }
  }

  @Test
  void anOutputThatIsAnInputIsRefused() throws IOException {
    assertRefused(1, "pyxc: error: the output", shop.tryEmit("shared", "half.c", main, half()));
    assertRefused(
        1, "pyxc: error: the output", shop.tryEmit("lib", "x.a", main, half(), "--header", half()));
    assertTrue(Files.readString(shop.folder().resolve("half.c")).startsWith("int half"));
  }

  @Test
  void theInterpreterTakesNoOtherInputs() throws IOException {
    assertRefused(2, "pyxc: error: the interpreter", Run.pyxc("--backend=truffle", main, half()));
  }

  @Test
  void aWholeProgramCannotPassAnArrayToC() throws IOException {
    Path source =
        shop.file("array.pyxc", "extern def sum(a: int[2]) -> int\nvar a: int[2]\nprint(sum(a))\n");
    assertFails(List.of(source), "array.pyxc:3:", "cannot pass to or from the C function");
    Path other =
        shop.emit(
            "obj", "sum.o", shop.file("sum.pyxc", "def sum(a: int[2]) -> int: return a[0] + 5\n"));
    assertEquals(Run.success("5\n"), Run.pyxc(source, other));
  }
}
