package org.pyxc.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// `--header`, judged by the system's C and C++ compilers.
class CHeaderTest {
  private static final Path FILES = Path.of("src/test/headers");

  @ParameterizedTest
  @CsvSource({"cc, c, c11", "cc, c, gnu99", "g++, c++, c++11", "g++, c++, c++20"})
  void declaresTheExports(String compiler, String language, String standard, @TempDir Path folder) {
    Path object = folder.resolve("geometry.o");
    Engines.pyxc(
            "--emit",
            "obj",
            FILES.resolve("geometry.pyxc"),
            "-o",
            object,
            "--header",
            folder.resolve("geometry.h"))
        .outOfSuccess();
    Path program = folder.resolve("program");
    Processes.run(
            compiler,
            "-std=" + standard,
            "-Wall",
            "-Wextra",
            "-pedantic",
            "-Werror",
            "-I",
            folder,
            object,
            "-x",
            language,
            FILES.resolve("use_geometry.c"),
            "-o",
            program,
            "-lm")
        .outOfSuccess();
    assertEquals("9 112.5 1 6\n3ff0000000000000 42 4\n", Processes.run(program).outOfSuccess());
  }

  @Test
  void leavesOutWhatCCannotDeclare(@TempDir Path folder) throws IOException {
    Path header = folder.resolve("geometry.h");
    Result result =
        Engines.pyxc(
            "--emit", "llvm-ir", "-o", "-", FILES.resolve("geometry.pyxc"), "--header", header);
    assertEquals(0, result.status());
    assertEquals(
        List.of(
            "the header leaves out `several`: C cannot return several values",
            "the header leaves out `first`: C cannot pass the array `int[2]` by value"),
        result
            .err()
            .lines()
            .filter(line -> line.contains("warning: "))
            .map(line -> line.replaceFirst(".*warning: ", ""))
            .toList());
    String text = Files.readString(header);
    for (String absent : List.of("several", "first", "hidden", "bump")) {
      assertFalse(text.contains(absent), absent);
    }
  }

  @Test
  void assertsTheSizes(@TempDir Path folder) {
    Path header = folder.resolve("geometry.h");
    Engines.pyxc("--emit", "asm", "-o", "-", FILES.resolve("geometry.pyxc"), "--header", header)
        .outOfSuccess();
    Result packed = Processes.run("cc", "-fsyntax-only", "-fpack-struct", header);
    assertTrue(packed.err().contains("size differs from Pyxc"), packed::toString);
  }

  @Test
  void neverWritesOverAnotherFile(@TempDir Path folder) throws IOException {
    String text = "export def one() -> int:\n  return 1\n";
    Path source = Files.writeString(folder.resolve("one.pyxc"), text);
    Path object = folder.resolve("one.o");
    assertEquals(
        1, Engines.pyxc("--emit", "obj", source, "-o", object, "--header", source).status());
    assertEquals(
        2,
        Engines.pyxc("--emit", "obj", source, "-o", object, "--header", folder.resolve("./one.o"))
            .status());
    assertEquals(2, Engines.pyxc(source, "--header", folder.resolve("one.h")).status());
    assertEquals(text, Files.readString(source));
    assertFalse(Files.exists(object));
  }

  @Test
  void ifEitherFileCannotBeWrittenNeitherChanges(@TempDir Path folder) throws IOException {
    Path source = FILES.resolve("geometry.pyxc");
    Path old = Files.writeString(folder.resolve("old"), "old");
    for (Path bad : List.of(folder.resolve("absent/file"), folder)) {
      assertEquals(1, Engines.pyxc("--emit=obj", source, "-o", old, "--header", bad).status());
      assertEquals(1, Engines.pyxc("--emit=obj", source, "-o", bad, "--header", old).status());
    }
    assertEquals("old", Files.readString(old));
    try (var files = Files.list(folder)) {
      assertEquals(List.of(old), files.toList());
    }
  }
}
