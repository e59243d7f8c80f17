package org.pyxc.tck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/// The archive of `./build dist`: unpacked read-only in a path with spaces, and started through a
/// link with an empty environment.
@EnabledIfSystemProperty(named = "pyxc.command", matches = ".+", disabledReason = "needs the build")
class PackageTest {
  @TempDir static Path folder;
  private static Path home;
  private static Path link;

  @BeforeAll
  static void unpack() throws IOException {
    String archive = Processes.run("../scripts/dist.sh").outOfSuccess().strip();
    assertTrue(archive.matches(".*/pyxc-[0-9.]+-linux-\\w+\\.tar\\.gz"), archive);
    home = Files.createDirectory(folder.resolve("my tools"));
    Processes.run("tar", "-xf", archive, "--strip-components=1", "-C", home).outOfSuccess();
    Processes.run("chmod", "-R", "a-w", home).outOfSuccess();
    link = Files.createSymbolicLink(folder.resolve("pyxc"), home.resolve("bin/pyxc"));
    Files.writeString(folder.resolve("one.pyxc"), "print(6 * 7)\n");
  }

  @AfterAll
  static void makeRemovable() {
    Processes.run("chmod", "-R", "u+w", home);
  }

  private static Result shell(String script) {
    var command = new ProcessBuilder("bash", "-s").directory(folder.toFile());
    command.environment().clear();
    command.environment().put("PATH", "/usr/bin:/bin");
    command.environment().put("PYXC", link.toString());
    return Processes.run(command, script.getBytes(UTF_8));
  }

  @Test
  void runsOnEveryEngine() {
    Result result =
        shell(
            "\"$PYXC\" one.pyxc && \"$PYXC\" --backend=llvm one.pyxc && \"$PYXC\" --emit exe one.pyxc && ./one");
    assertEquals("42\n42\n42\n", result.outOfSuccess());
    assertEquals("", result.err());
  }

  @Test
  void keepsItsCompilerAndItsStartUpCacheWhenMoved() {
    // AOTMode=on makes the JVM refuse to start without a usable cache.
    String version = shell("PYXC_JAVA_OPTS=-XX:AOTMode=on \"$PYXC\" --version").outOfSuccess();
    assertTrue(version.contains("GraalVM"), version);
  }

  @Test
  void findsItsJarsForAChildProcess() {
    assertEquals("42\n", shell("\"$PYXC\" --passes sroa one.pyxc").outOfSuccess());
  }

  @Test
  void opensAccentedPathsInTheCLocale() {
    assertEquals(
        "42\n",
        shell("cp one.pyxc 'déjà vu.pyxc'; LC_ALL=C \"$PYXC\" 'déjà vu.pyxc'; rm d*vu.pyxc")
            .outOfSuccess());
  }

  @Test
  void aClosedStdinIsEmpty() {
    String script =
        "printf 'import stdlib.stdio\\nprint(getchar())' >read.pyxc; \"$PYXC\" read.pyxc <&-";
    assertEquals("-1\n", shell(script).outOfSuccess());
  }

  @Test
  void runsAndRefusesUnderACapOnMemoryAndTime() {
    String cap = "ulimit -v 2000000 -t 60; ";
    assertEquals(
        "42\n42\n",
        shell(cap + "\"$PYXC\" one.pyxc && \"$PYXC\" --backend=llvm one.pyxc").outOfSuccess());
    Result refused = shell(cap + "printf '%200000s' | tr ' ' '(' | \"$PYXC\" -");
    assertEquals(1, refused.status(), refused::toString);
    assertTrue(refused.err().contains("nested too deeply"), refused.err());
  }

  @Test
  void aTerminatedRunKeepsItsOutput() {
    String script =
        """
        printf 'import stdlib.stdio\\nprint(1)\\nfclose(fopen("started", "w"))\\nwhile True: pass' >spin.pyxc
        "$PYXC" spin.pyxc &
        until [[ -e started ]] || ! kill -0 $!; do sleep 0.1; done
        kill $!; wait $!; echo $?
        """;
    assertEquals("1\n143\n", shell(script).outOfSuccess());
  }

  @Test
  void completesOptionsAndTheirValues() {
    String script =
        """
        source 'my tools/share/bash-completion/completions/pyxc'
        offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_pyxc; echo "${COMPREPLY[@]}"; }
        offer pyxc --back
        offer pyxc --backend tr
        offer pyxc one.p
        """;
    assertEquals("--backend\ntruffle\none.pyxc\n", shell(script).outOfSuccess());
  }

  @Test
  void hasAManPageAndLicences() throws IOException {
    String page = Files.readString(home.resolve("share/man/man1/pyxc.1"));
    assertTrue(
        page.startsWith(".TH PYXC 1") && page.contains("\\-\\-emit") && page.contains("PYXC CHECK"),
        page);
    for (String licence :
        List.of("LICENSE", "licenses/Apache-2.0.txt", "runtime/legal/java.base/LICENSE")) {
      assertTrue(Files.size(home.resolve(licence)) > 0, licence);
    }
  }
}
