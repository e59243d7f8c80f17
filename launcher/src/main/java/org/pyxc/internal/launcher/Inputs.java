package org.pyxc.internal.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.frontend.CheckResult;
import org.pyxc.internal.frontend.Frontend;
import org.pyxc.internal.launcher.options.Arguments;
import org.pyxc.internal.source.SourceDecoder;
import org.pyxc.internal.source.SourceFile;
import org.pyxc.internal.tree.Program;

/// Reads and checks the files that a command names. Each method reports what is wrong with them and
/// then ends the command.
final class Inputs {
  static final String STDIN = "-";
  static final String STDIN_NAME = "<stdin>";

  private Inputs() {}

  /// The named sources and all that they import, as one program. Warnings are printed.
  static Program compile(List<String> names, Arguments arguments, Console console) {
    CheckResult result = Frontend.check(read(names, console), CommonOptions.frontend(arguments));
    console.report(result.diagnostics());
    Program program = result.program();
    if (program == null) {
      throw new ExitException(ExitStatus.FAILURE);
    }
    return program;
  }

  static List<SourceFile> read(List<String> names, Console console) {
    var sources = new ArrayList<SourceFile>();
    for (String name : names) {
      try {
        sources.add(
            name.equals(STDIN)
                ? SourceDecoder.read(STDIN_NAME, null, console.in())
                : SourceDecoder.read(name, path(name)));
      } catch (SourceDecoder.UnreadableException e) {
        console.printError(e.getMessage() + "\n");
      }
    }
    if (sources.size() < names.size()) {
      throw new ExitException(ExitStatus.FAILURE);
    }
    return sources;
  }

  /// The path of an input that another tool will read.
  static Path readable(String name, Console console) {
    Path path = path(name);
    try (InputStream in = Files.newInputStream(path)) {
      // A directory opens, and fails only when it is read.
      in.readNBytes(1);
      return path;
    } catch (IOException e) {
      console.printError(name + ": " + SourceDecoder.reasonOf(e) + "\n");
      throw new ExitException(ExitStatus.FAILURE);
    }
  }

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new DiagnosticException("cannot use the path `" + name + "`: " + e.getReason());
    }
  }
}
