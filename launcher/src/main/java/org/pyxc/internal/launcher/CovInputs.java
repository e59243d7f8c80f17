package org.pyxc.internal.launcher;

import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.launcher.options.*;
import org.pyxc.internal.llvm.coverage.Reports;
import org.pyxc.internal.profile.*;
import org.pyxc.internal.source.SourceDecoder;

/// The sources and the profiles of a `pyxc cov` command.
final class CovInputs {
  static final Option PROFILE =
      Option.value(
          "-instr-profile",
          "FILE",
          "the counts, instead of LLVM_PROFILE_FILE or default.proftext; several add up");

  private final Arguments arguments;
  private final Console console;
  private final Profile profile = new Profile();
  private final String profileName;

  /// @param fallback the profile to read if the options name none
  CovInputs(Arguments arguments, Console console, String fallback) {
    this.arguments = arguments;
    this.console = console;
    if (sources().isEmpty() || sources().contains(Inputs.STDIN)) {
      throw new UsageException("`cov` needs the name of a source file");
    }
    List<String> names = arguments.has(PROFILE) ? arguments.all(PROFILE) : List.of(fallback);
    profileName = String.join(" + ", names);
    for (String name : names) {
      for (Path file : filesOf(name)) {
        profile.addAll(Reports.read(file));
      }
    }
  }

  List<String> sources() {
    return arguments.inputsAndTrailing();
  }

  /// Each source is a program of its own, and a module that several import is counted once.
  Match match(List<String> sources) {
    var functions = new LinkedHashMap<Profile.Key, CountedFunction>();
    for (String source : sources) {
      for (CountedFunction function :
          CountedFunction.of(Inputs.compile(List.of(source), arguments, console).modules())) {
        functions.putIfAbsent(function.key(), function);
      }
    }
    Match match = Match.of(List.copyOf(functions.values()), profile, profileName);
    console.report(match.warnings());
    if (match.functions().isEmpty()) {
      throw new DiagnosticException(
          "there is no coverage to report for " + String.join(", ", sources));
    }
    return match;
  }

  /// Passes on what the tool wrote, and returns the exit status.
  int print(Reports.Report report) {
    console.printError(report.messages());
    console.print(report.output());
    return report.succeeded() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
  }

  /// A `%p` in the file's name stands for every process.
  private static List<Path> filesOf(String name) {
    Path path = Inputs.path(name).toAbsolutePath();
    String last = String.valueOf(path.getFileName());
    List<Path> files = Files.exists(path) ? List.of(Inputs.path(name)) : List.of();
    if (files.isEmpty() && last.contains(ProfileFile.PROCESS_ID)) {
      var pattern =
          Pattern.compile(Pattern.quote(last).replace(ProfileFile.PROCESS_ID, "\\E[0-9]+\\Q"));
      try (Stream<Path> siblings = Files.list(path.getParent())) {
        files =
            siblings
                .filter(file -> pattern.matcher(file.getFileName().toString()).matches())
                .sorted()
                .toList();
      } catch (IOException e) {
        throw new DiagnosticException(
            "cannot read the profile " + name + ": " + SourceDecoder.reasonOf(e));
      }
    }
    if (files.isEmpty()) {
      throw new DiagnosticException(
          Diagnostic.error(null, "there is no profile " + name)
              .withHint(
                  "run the program with `--coverage` first, or name one with `-instr-profile`"));
    }
    return files;
  }
}
