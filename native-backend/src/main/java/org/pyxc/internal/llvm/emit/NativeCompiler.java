package org.pyxc.internal.llvm.emit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.llvm.IrContext;
import org.pyxc.internal.llvm.IrModule;
import org.pyxc.internal.llvm.Optimizer;
import org.pyxc.internal.llvm.TargetMachine;
import org.pyxc.internal.llvm.codegen.CodeGenerator;
import org.pyxc.internal.llvm.codegen.DebugLevel;
import org.pyxc.internal.llvm.codegen.GeneratedCode;
import org.pyxc.internal.llvm.codegen.Mode;
import org.pyxc.internal.tree.FunctionDef;
import org.pyxc.internal.tree.Program;
import org.pyxc.toolchain.OutputKind;

/// Compiles programs to files. It holds no state, so several threads may share one.
///
/// An executable holds the whole program. Any other output holds the one module that is not
/// imported. Every failure that a user can mend is a [DiagnosticException]. The caller provides a
/// deep stack.
public final class NativeCompiler {
  private final CompileOptions options;

  public NativeCompiler(CompileOptions options) {
    this.options = options;
  }

  /// The content of the output.
  public byte[] compile(LinkInputs inputs, OutputKind kind) {
    Program program = inputs.program();
    try (var context = new IrContext();
        var machine = new TargetMachine(options.target());
        var module = new IrModule(context, nameOf(program))) {
      machine.configure(module);
      return switch (kind) {
        case LLVM_IR -> singleFile(program, module, machine).print().getBytes(UTF_8);
        case ASSEMBLY -> machine.emitAssembly(singleFile(program, module, machine));
        case OBJECT -> machine.emitObject(singleFile(program, module, machine));
        case EXECUTABLE -> executable(inputs, module, machine);
        case LLVM_BITCODE, STATIC_LIBRARY, SHARED_LIBRARY ->
            throw new DiagnosticException("cannot emit " + kind);
      };
    }
  }

  private static String nameOf(Program program) {
    return program.modules().isEmpty() ? "pyxc" : program.modules().getLast().source().name();
  }

  private IrModule singleFile(Program program, IrModule module, TargetMachine machine) {
    generate(program, module, new Mode.SingleFile());
    Optimizer.optimize(module, machine);
    return module;
  }

  private byte[] executable(LinkInputs inputs, IrModule module, TargetMachine machine) {
    Program program = inputs.program();
    List<Path> objects = inputs.foreign().stream().map(LinkInput.Foreign::path).toList();
    boolean isSealed = objects.isEmpty() && options.libraries().names().isEmpty();
    GeneratedCode code =
        generate(
            program,
            module,
            new Mode.Executable(objects.isEmpty() && needsEmptyMain(program), isSealed));
    var symbols = new ProgramSymbols(program, code);
    var needed = new HashSet<>(Set.of("main", "__dso_handle"));
    for (Path object : objects) {
      needed.addAll(ObjectFiles.symbolsOf(object));
    }
    needed.removeAll(symbols.privateToImports());
    if (!options.libraries().names().isEmpty()) {
      needed.addAll(symbols.exported());
    }
    ExecutableSupport.addTo(module, machine);
    Optimizer.internalize(module, machine, needed::contains);
    Optimizer.optimize(module, machine);
    return new ExecutableLinker(options, inputs, symbols).link(machine.emitObject(module));
  }

  private boolean needsEmptyMain(Program program) {
    if (program.main() != null) {
      return false;
    }
    for (FunctionDef function : program.functions()) {
      if (function.role() == FunctionDef.Role.TOP_LEVEL) {
        return true;
      }
    }
    throw new DiagnosticException(LinkerMessages.noEntryPoint());
  }

  private GeneratedCode generate(Program program, IrModule module, Mode mode) {
    DebugLevel debug = options.debugInfo() ? DebugLevel.FULL : DebugLevel.NONE;
    GeneratedCode code =
        options
            .profiling()
            .generate(
                program,
                mode,
                module,
                options,
                tree -> CodeGenerator.generate(tree, module.ref(), mode, debug));
    module.verify();
    return code;
  }
}
