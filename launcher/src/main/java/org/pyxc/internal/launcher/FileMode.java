package org.pyxc.internal.launcher;

import java.util.ArrayList;
import org.pyxc.internal.engine.Outcome;
import org.pyxc.internal.launcher.options.Arguments;
import org.pyxc.internal.launcher.options.UsageException;
import org.pyxc.internal.llvm.IrListing;
import org.pyxc.internal.tree.Program;

/// Runs a file.
final class FileMode {
  private FileMode() {}

  static int run(Arguments arguments, Console console) {
    if (arguments.inputs().size() > 1) {
      throw severalInputs(arguments);
    }
    try (var engine = PendingEngine.forProgram(arguments, console)) {
      Program program = Inputs.compile(arguments.inputs(), arguments, console);
      if (arguments.has(NativeOptions.DUMP_IR)) {
        console.printError(IrListing.ofFile(program));
      }
      var argv = new ArrayList<>(arguments.inputs());
      argv.addAll(arguments.trailing());
      return switch (engine.get().run(program, argv)) {
        case Outcome.Finished finished -> finished.status();
        case Outcome.Exited exited -> exited.status();
        case Outcome.Failed failed -> Failures.report(failed.diagnostics(), console);
        case Outcome.Interrupted _ -> ExitStatus.INTERRUPTED;
      };
    }
  }

  private static UsageException severalInputs(Arguments arguments) {
    String first = arguments.inputs().getFirst();
    var rest = arguments.inputs().subList(1, arguments.inputs().size());
    String hint =
        Subcommand.closestTo(first)
            .map(word -> "did you mean `pyxc " + word + "`?")
            .orElse(
                "to pass arguments to the program, write `pyxc "
                    + first
                    + " -- "
                    + String.join(" ", rest)
                    + "`");
    return new UsageException("only one file can be run", hint);
  }
}
