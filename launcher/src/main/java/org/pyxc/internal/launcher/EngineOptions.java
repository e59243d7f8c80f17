package org.pyxc.internal.launcher;

import java.util.List;
import org.pyxc.internal.launcher.options.Arguments;
import org.pyxc.internal.launcher.options.Option;
import org.pyxc.internal.launcher.options.Topic;
import org.pyxc.internal.launcher.options.UsageException;

/// The options that choose an engine and set it up.
final class EngineOptions {
  static final Option BACKEND =
      Option.choice(
          "--backend", "NAME", Backend.values(), "truffle (checks memory; the default) or llvm");
  static final Option LEAKS = Option.flag("--leaks", "list the heap blocks still live at exit");

  static final Topic TOPIC =
      new Topic(
          "run",
          "running a file, and the two engines",
          """
      Usage: pyxc [options] FILE [-- ARG...]

      FILE is source text, whatever its name, and `-` is stdin. The ARGs go to `main`.

      The truffle engine starts at once, compiles what is hot, and stops at any
      invalid use of memory. The llvm engine compiles the whole program to native code
      first and checks no memory; it is the default with -v.
      """,
          List.of(BACKEND, LEAKS));

  private static final List<Option> INTERPRETER_ONLY =
      List.of(LEAKS, SandboxOptions.SANDBOX, SandboxOptions.TIMEOUT);

  private EngineOptions() {}

  static Backend backend(Arguments arguments) {
    Backend backend = arguments.choice(BACKEND, Backend.values());
    if (backend == null) {
      backend = arguments.has(NativeOptions.DUMP_IR) ? Backend.LLVM : Backend.TRUFFLE;
    }
    if (backend == Backend.LLVM) {
      refuseInterpreterOptions(arguments);
    }
    return backend;
  }

  static void refuseInterpreterOptions(Arguments arguments) {
    for (Option option : INTERPRETER_ONLY) {
      if (arguments.has(option)) {
        throw new UsageException(
            "`" + option.name() + "` works only in the interpreter",
            "run the program with `--backend=truffle`");
      }
    }
  }
}
