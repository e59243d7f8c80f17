package org.pyxc.internal.launcher;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.launcher.options.Arguments;
import org.pyxc.internal.launcher.options.Option;
import org.pyxc.internal.launcher.options.Topic;
import org.pyxc.internal.launcher.options.UsageException;
import org.pyxc.internal.source.SourceDecoder;

/// The options that report what a program does as it runs.
final class TraceOptions {
  static final Option TRACE = Option.flag("--trace", "report each step of the program");
  static final Option FILE =
      Option.value("--trace-file", "FILE", "write the trace to FILE instead of stderr");
  static final Option FUNCTION =
      Option.value("--trace-function", "GLOB", "trace only the functions that match; repeatable");

  static final Topic TOPIC =
      new Topic(
          "trace",
          "following a run step by step",
          """
      Usage: pyxc --trace [--trace-file FILE] [--trace-function GLOB] FILE

      The interpreter reports each statement, the values that it stores, and calls and
      returns. In a GLOB, `*` stands for any text and `?` for one character.
      """,
          List.of(TRACE, FILE, FUNCTION));

  private TraceOptions() {}

  /// Refuses options that shape a trace when there is none.
  static void check(Arguments arguments) {
    for (Option option : List.of(FILE, FUNCTION)) {
      if (arguments.has(option) && !arguments.has(TRACE)) {
        throw new UsageException("`" + option.name() + "` needs `--trace`", "add `--trace`");
      }
    }
  }

  /// Which function names are traced.
  static Predicate<String> functions(Arguments arguments) {
    return arguments.has(FUNCTION) ? matching(arguments.all(FUNCTION)) : _ -> true;
  }

  /// Whether a whole name matches any of the globs.
  static Predicate<String> matching(List<String> globs) {
    List<String> patterns =
        globs.stream()
            .map(glob -> Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"))
            .toList();
    return Pattern.compile(String.join("|", patterns)).asMatchPredicate();
  }

  /// The trace file, which the caller closes, or null for stderr.
  static @Nullable OutputStream openFile(Arguments arguments) {
    String name = arguments.value(FILE);
    if (name == null) {
      return null;
    }
    try {
      Path path = Path.of(name);
      if (name.endsWith(".pyxc") || isInput(path, arguments)) {
        throw new UsageException(
            "the trace would overwrite source in `" + name + "`", "write `--trace-file trace.txt`");
      }
      // A device such as /dev/stdout may also take the program's output, whose order is to be kept.
      return name.startsWith("/dev/")
          ? Files.newOutputStream(path, StandardOpenOption.APPEND)
          : new BufferedOutputStream(Files.newOutputStream(path));
    } catch (IOException e) {
      throw cannotWrite(arguments, e);
    } catch (InvalidPathException e) {
      throw new DiagnosticException("cannot write " + name + ": " + e.getReason());
    }
  }

  static DiagnosticException cannotWrite(Arguments arguments, IOException cause) {
    return new DiagnosticException(
        "cannot write " + arguments.value(FILE) + ": " + SourceDecoder.reasonOf(cause));
  }

  private static boolean isInput(Path path, Arguments arguments) throws IOException {
    for (String name : arguments.inputs()) {
      Path input = Path.of(name);
      if (Files.exists(input) && Files.exists(path) && Files.isSameFile(input, path)) {
        return true;
      }
    }
    return false;
  }
}
