package org.pyxc.internal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.engine.Outcome;
import org.pyxc.internal.frontend.CheckResult;
import org.pyxc.internal.frontend.Frontend;
import org.pyxc.internal.launcher.options.Arguments;
import org.pyxc.internal.llvm.TemporaryFolder;
import org.pyxc.internal.observe.TestProgram;
import org.pyxc.internal.source.SourceDecoder;
import org.pyxc.internal.source.SourceFile;
import org.pyxc.internal.tree.FunctionDef;
import org.pyxc.internal.tree.FunctionSymbol;
import org.pyxc.internal.tree.Program;

/// Runs the tests of one file after another. Each file is checked and compiled once.
final class TestRunner {
  private static final int MAX_OUTPUT = 64 << 10;

  private final Arguments arguments;
  private final Console console;
  private final Consumer<TestResult> listener;

  TestRunner(Arguments arguments, Console console, Consumer<TestResult> listener) {
    this.arguments = arguments;
    this.console = console;
    this.listener = listener;
  }

  void run(String file, Predicate<String> isSelected) {
    TestResult.Failure failure;
    try {
      Program program = check(file);
      List<FunctionDef> tests =
          TestProgram.testsOf(program).stream()
              .filter(test -> isSelected.test(test.symbol().name()))
              .toList();
      if (!tests.isEmpty()) {
        TemporaryFolder.use(folder -> run(file, program, tests, folder));
      }
      return;
    } catch (SourceDecoder.UnreadableException e) {
      String message = Objects.requireNonNull(e.getMessage());
      failure = new TestResult.Failure(message, message + "\n");
    } catch (DiagnosticException e) {
      failure = TestResult.Failure.of(e.diagnostics(), "");
    }
    listener.accept(new TestResult(file, null, Duration.ZERO, failure, ""));
  }

  private Program check(String file) throws SourceDecoder.UnreadableException {
    SourceFile source =
        file.equals(Inputs.STDIN)
            ? SourceDecoder.read(Inputs.STDIN_NAME, null, console.in())
            : SourceDecoder.read(file, Inputs.path(file));
    CheckResult result =
        Frontend.check(List.of(source), CommonOptions.frontend(arguments).asWholeProgram());
    Program program = result.program();
    if (program == null) {
      throw new DiagnosticException(result.diagnostics());
    }
    console.report(result.diagnostics());
    return program;
  }

  private boolean run(String file, Program program, List<FunctionDef> tests, TemporaryFolder folder)
      throws IOException {
    Path notes = folder.resolve("notes");
    Path output = folder.resolve("output");
    try (TestEngine engine =
        TestEngine.of(TestProgram.of(program, tests, notes), arguments, console, folder)) {
      for (int i = 0; i < tests.size(); i++) {
        FunctionSymbol test = tests.get(i).symbol();
        Files.write(notes, new byte[0]);
        Files.write(output, new byte[0]);
        long start = System.nanoTime();
        Outcome outcome =
            test.signature().parameters().isEmpty()
                ? engine.run(Integer.toString(i), output)
                : new Outcome.Failed(
                    List.of(
                        Diagnostic.error(test.span(), "a test takes no parameters")
                            .withHint(
                                "if this is a helper, give it a name that does not start with `test_`")));
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        listener.accept(
            new TestResult(
                file, test.name(), time, failureOf(outcome, endOf(notes)), endOf(output)));
      }
    }
    return true;
  }

  private static TestResult.@Nullable Failure failureOf(Outcome outcome, String notes) {
    boolean hasReturned = notes.equals(TestProgram.RETURNED);
    return switch (outcome) {
      case Outcome.Finished _ -> null;
      case Outcome.Exited(int status) when status == 0 && hasReturned -> null;
      case Outcome.Exited(int status) ->
          stopped("the test ended the program with status " + status);
      case Outcome.Failed(var diagnostics) ->
          TestResult.Failure.of(diagnostics, hasReturned ? "" : notes);
      case Outcome.Interrupted _ -> throw new ExitException(ExitStatus.INTERRUPTED);
    };
  }

  private static TestResult.Failure stopped(String message) {
    return new TestResult.Failure(message, message + "\n");
  }

  private static String endOf(Path file) throws IOException {
    long skipped = Math.max(0, Files.size(file) - MAX_OUTPUT);
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(skipped);
      String text = new String(in.readNBytes(MAX_OUTPUT), UTF_8);
      return skipped == 0 ? text : "[" + skipped + " bytes left out]\n" + text;
    }
  }
}
