package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pyxc.internal.launcher.Checks.assertInOrder;
import static org.pyxc.internal.launcher.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/// Libraries and `--only`, as the system's own tools see them.
class LibraryTest {
  private static final String COUNTER =
      """
      module NAME
      import common
      var count: int = start() + FIRST
      def step() -> int:
        count += 1
        return count
      export def NAME_next() -> int: return step()
      def main(): print("main")
      print("NAME is ready")
      """;

  private static final String DRIVER =
      """
      #include <stdio.h>
      #include "a.h"
      #include "b.h"
      int count, step, start;
      int main(void) {
        a_next();
        printf("%d %d\\n", (int) a_next(), (int) b_next());
      }
      """;

  private Workshop shop;

  @BeforeEach
  void writeCommonModule(@TempDir Path folder) throws IOException {
    shop = new Workshop(folder);
    shop.file("common.pyxc", "module common\nexport def start() -> int: return 100\n");
  }

  private Path counter(String name, int first) throws IOException {
    return shop.file(
        name + ".pyxc", COUNTER.replace("NAME", name).replace("FIRST", Integer.toString(first)));
  }

  private Path library(String kind, String name, String suffix, int first) throws IOException {
    var words =
        new ArrayList<Object>(
            List.of(counter(name, first), "--header", shop.folder().resolve(name + ".h")));
    if (kind.equals("obj")) {
      words.add("--only=" + name + "_next");
    }
    return shop.emit(kind, "lib" + name + suffix, words.toArray());
  }

  @ParameterizedTest
  @CsvSource({"lib, .a, -a", "shared, .so, -D", "obj, .o, -a"})
  void twoLinkIntoOneProgramAndStartUp(String kind, String suffix, String table) throws Exception {
    Path a = library(kind, "a", suffix, 10);
    Path b = library(kind, "b", suffix, 20);
    assertEquals(List.of("a_next"), shop.exports(table, a));
    String out = shop.output(shop.cc("driver", shop.file("driver.c", DRIVER), a, b));
    assertEquals(List.of("112 121", "a is ready", "b is ready"), out.lines().sorted().toList());
    assertTrue(out.endsWith("112 121\n"), out);
  }

  @Test
  void aSharedLibraryStartsWhenLoadedAndRunsItsExitHandlersWhenUnloaded() throws Exception {
    Path helper =
        shop.file(
            "bye.c",
            """
            #include <stdio.h>
            #include <stdlib.h>
            static void bye(void) { puts("bye"); }
            __attribute__((constructor)) static void hello(void) { atexit(bye); }
            int visible_in_c(void) { return 1; }
            """);
    Path library = shop.emit("shared", "liba.so", counter("a", 0), helper);
    assertEquals(List.of("a_next"), shop.exports("-D", library));
    Path loader =
        shop.file(
            "loader.c",
            """
            #include <dlfcn.h>
            #include <stdio.h>
            int main(int argc, char **argv) {
              void *library = dlopen(argv[1], RTLD_NOW);
              printf("%ld\\n", ((long (*)(void)) dlsym(library, "a_next"))());
              dlclose(library);
              puts("closed");
            }
            """);
    assertEquals(
        "a is ready\n101\nbye\nclosed\n", shop.output(shop.cc("loader", loader, "-ldl"), library));
  }

  @ParameterizedTest
  @CsvSource({"lib, .a", "shared, .so"})
  void aLibraryIsReadyBeforeThePyxcCodeThatUsesIt(String kind, String suffix) throws Exception {
    Path library =
        shop.emit(
            kind,
            "libq" + suffix,
            shop.file(
                "q.pyxc",
                "module q\nimport common\nvar n = start()\nexport def get() -> int: return n\n"));
    Path user = shop.file("user.pyxc", "extern def get() -> int\nprint(get())\n");
    assertEquals(Run.success("100\n"), Run.pyxc(user, library));
    assertEquals("100\n", shop.output(shop.emit("exe", "user", user, library)));
  }

  @Test
  void everyNamedSourceExportsAndAnExportKeepsANameThatCAlsoHas() throws Exception {
    Path own =
        shop.file(
            "own.pyxc",
            "module own\nimport common\nexport def round(x: int) -> int: return x + start()\n");
    Path object = shop.cc("extra.o", "-c", shop.file("extra.c", "int extra(void) { return 1; }\n"));
    Path archive = shop.emit("lib", "libown.a", own, shop.folder().resolve("common.pyxc"), object);
    assertEquals(List.of("round", "start", "extra"), shop.exports(archive));
  }

  @Test
  void mainIsNeverExportedAndNoExportReplacesWhatTheCodeTakesFromC() throws Exception {
    String exports =
        "module m\nexport def main() -> int: return 0\nexport def one() -> int: return 1\n";
    assertEquals(
        List.of("one"),
        shop.exports("-D", shop.emit("shared", "m.so", shop.file("m.pyxc", exports))));
    Path clash = shop.file("c.pyxc", "module c\nexport def exit(n: int) -> int: return 1 / n\n");
    assertRefused(1, "pyxc: error: cannot export `exit`", shop.tryEmit("lib", "c.a", clash));
  }

  @Test
  void onlyTakesWhatTheFunctionsNeed() throws Exception {
    Path script =
        shop.file(
            "script.pyxc",
            """
            @noinline
            def square(x: int) -> int: return x * x
            def norm(x: int, y: int) -> int: return square(x) + square(y)
            def cube(x: int) -> int: return square(x) * x
            def unwanted() -> int: return 1
            print(unwanted())
            """);
    Path object =
        shop.emit(
            "obj",
            "some.o",
            script,
            "-O0",
            "--only=norm,cube",
            "--header",
            shop.folder().resolve("some.h"));
    assertEquals(List.of("cube", "norm"), shop.exports(object));
    String symbols = shop.output("nm", object);
    assertTrue(symbols.contains(" t square") && !symbols.contains("unwanted"), symbols);
    Path driver =
        shop.file(
            "driver.c",
            "#include \"some.h\"\nint square;\nint main(void) { return norm(3, 4) - cube(2) - 17; }\n");
    assertEquals("", shop.output(shop.cc("driver", "-Werror", driver, object)));
    Run wrong = shop.tryEmit("obj", "none.o", script, "--only=nrom");
    assertEquals(1, wrong.status());
    assertInOrder(wrong.err(), "no function `nrom`", "did you mean `norm`?");
  }

  @Test
  void whatALibraryLacksIsAWarning() throws Exception {
    Run empty = shop.tryEmit("lib", "empty.a", shop.file("empty.pyxc", "def one(): return 1\n"));
    assertRefused(0, "pyxc: warning: the output exports nothing", empty);
    Path plugin =
        shop.file(
            "plugin.pyxc",
            "module plugin\nextern def host() -> int\nexport def go() -> int: return host()\n");
    assertRefused(
        0,
        plugin + ":3:32: warning: undefined symbol `host`",
        shop.tryEmit("shared", "plugin.so", plugin));
    assertInOrder(shop.output("nm", "-D", "plugin.so"), "T go", "U host");
  }

  @Test
  void wrongUseIsStatusTwo() throws IOException {
    Path source = counter("a", 0);
    assertRefused(
        2, "pyxc: error: `--only` cannot make", shop.tryEmit("exe", "x", source, "--only=step"));
    assertRefused(
        2, "pyxc: error: `--only` needs names", shop.tryEmit("obj", "x", source, "--only=step,"));
    assertRefused(2, "pyxc: error: `--only` needs `--emit`", Run.pyxc(source, "--only=step"));
    assertRefused(2, "pyxc: error: `x.o` is already compiled", shop.tryEmit("obj", "y.o", "x.o"));
    assertRefused(
        2, "pyxc: error: unsupported input `x.txt`", shop.tryEmit("lib", "y.a", source, "x.txt"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"llvm-ir", "llvm-bc", "asm", "obj", "lib", "shared", "exe"})
  void everyKindIsReproducible(String kind) throws IOException {
    var words = new ArrayList<Object>(List.of("-g", "-O2", counter("a", 0)));
    if (List.of("lib", "shared", "exe").contains(kind)) {
      words.add(shop.file("more.c", "int more(int x) { return x + 1; }\n"));
    }
    assertArrayEquals(
        Files.readAllBytes(shop.emit(kind, "first", words.toArray())),
        Files.readAllBytes(shop.emit(kind, "second", words.toArray())));
  }
}
