package org.pyxc.internal.launcher;

import java.util.List;
import org.pyxc.internal.launcher.options.Option;
import org.pyxc.internal.launcher.options.Topic;

/// The options of [EmitMode].
final class EmitOptions {
  static final Option EMIT =
      Option.choice(
          "--emit", "KIND", EmitKind.values(), "write llvm-ir, asm, obj or exe, and run nothing");
  static final Option OUTPUT = Option.value("-o", "PATH", "name the emitted file; - is stdout");
  static final Option HEADER =
      Option.value("--header", "FILE", "also write a C header for the `export def`s");

  static final Topic TOPIC =
      new Topic(
          "emit",
          "writing executables, objects, assembly and IR",
          """
      Usage: pyxc [options] --emit KIND INPUT...

        KIND     Default name                  Inputs
        llvm-ir  out.ll                        one source file
        asm      out.s                         one source file
        obj      out.o                         one source file
        exe      the input less its extension  .pyxc, .o and .obj files

      Only llvm-ir and asm can go to stdout. Several inputs need -o.
      An object links with plain `cc prog.o driver.c -lm`.
      """,
          List.of(EMIT, OUTPUT, HEADER));

  private EmitOptions() {}
}
