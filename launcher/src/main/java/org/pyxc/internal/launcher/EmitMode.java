package org.pyxc.internal.launcher;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.launcher.options.Arguments;
import org.pyxc.internal.launcher.options.UsageException;
import org.pyxc.internal.llvm.emit.CompileOptions;
import org.pyxc.internal.llvm.emit.NativeCompiler;
import org.pyxc.internal.llvm.emit.OutputFile;
import org.pyxc.internal.llvm.headers.CHeader;
import org.pyxc.internal.tree.Program;

/// Compiles to a file, and runs nothing.
final class EmitMode {
  private static final String STDOUT = "-";

  private final EmitKind kind;
  private final Arguments arguments;
  private final Console console;

  EmitMode(EmitKind kind, Arguments arguments, Console console) {
    this.kind = kind;
    this.arguments = arguments;
    this.console = console;
  }

  int run() {
    checkUse();
    List<String> sources = inputsOf(InputKind.SOURCE);
    String output = outputName();
    List<Path> objects =
        inputsOf(InputKind.OBJECT).stream().map(name -> Inputs.readable(name, console)).toList();
    Program program = Inputs.compile(sources, arguments, console);
    if (arguments.has(NativeOptions.DUMP_IR)) {
      console.printError(IrDump.ofFile(program));
    }
    Path header = headerPath(output, program, objects);
    var compiler =
        new NativeCompiler(
            new CompileOptions(
                TargetOptions.forFiles(arguments),
                arguments.has(NativeOptions.DEBUG),
                objects,
                sources.isEmpty() ? 0 : arguments.inputs().indexOf(sources.getFirst()),
                LibraryOptions.libraries(arguments)));
    if (output.equals(STDOUT)) {
      console.print(compiler.compile(program, kind.output()));
    } else {
      compiler.write(program, kind.output(), Inputs.path(output));
    }
    if (header != null) {
      console.report(CHeader.write(program, _ -> true, header));
    }
    return ExitStatus.SUCCESS;
  }

  /// Where `--header` writes, refused before anything is written if that would destroy a file.
  private @Nullable Path headerPath(String output, Program program, List<Path> objects) {
    String name = arguments.value(EmitOptions.HEADER);
    if (name == null) {
      return null;
    }
    if (name.isEmpty() || name.equals(STDOUT)) {
      throw new UsageException("`--header` needs the name of a file");
    }
    Path header = Inputs.path(name);
    if (OutputFile.isSame(header, Inputs.path(output))) {
      throw new UsageException("`--header` names the file that `--emit` writes: " + name);
    }
    OutputFile.refuseInputs(header, objects);
    OutputFile.refuseInputs(header, program.sourcePaths());
    return header;
  }

  private void checkUse() {
    EngineOptions.refuseInterpreterOptions(arguments);
    if (arguments.inputs().isEmpty()) {
      throw new UsageException("`--emit` needs an input file");
    }
    if (!arguments.trailing().isEmpty()) {
      throw new UsageException("`--emit` runs nothing, so it takes no arguments after `--`");
    }
    if (arguments.inputs().size() > 1 && !kind.isLinked()) {
      throw new UsageException(
          "`--emit " + arguments.value(EmitOptions.EMIT) + "` takes one input",
          "compile each file by itself, or link them with `--emit exe`");
    }
  }

  private List<String> inputsOf(InputKind wanted) {
    return arguments.inputs().stream()
        .filter(name -> wanted == (kind.isLinked() ? InputKind.of(name) : InputKind.SOURCE))
        .toList();
  }

  private String outputName() {
    String given = arguments.value(EmitOptions.OUTPUT);
    if (STDOUT.equals(given) && !kind.isText()) {
      throw new UsageException(
          "`--emit " + arguments.value(EmitOptions.EMIT) + "` cannot write to stdout",
          "name a file with `-o PATH`");
    }
    if (given != null) {
      return given;
    }
    if (arguments.inputs().size() > 1) {
      throw new UsageException("several inputs need `-o PATH` to name the output");
    }
    String name = kind.defaultName(arguments.inputs().getFirst());
    if (name.isEmpty() || name.endsWith("/")) {
      throw new UsageException("this input needs `-o PATH` to name the output");
    }
    return name;
  }
}
