package org.pyxc.internal.truffle;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pyxc.internal.tree.FunctionDef;
import org.pyxc.internal.tree.FunctionSymbol;
import org.pyxc.internal.tree.Program;
import org.pyxc.internal.tree.Scalar;
import org.pyxc.internal.tree.Type;
import org.pyxc.internal.truffle.memory.Memory;
import org.pyxc.internal.truffle.nodes.PyxcFunction;

/// Adds a checked program to a context and runs it.
final class ProgramRun {
  /// How deeply calls may nest. A gigabyte of stack holds this many even before anything is
  /// compiled.
  private static final long MAX_DEPTH = 250_000;

  /// What the last function to run returned.
  ///
  /// @param bits a scalar as a [CFunction] returns it
  record Result(Type type, long bits, boolean isFromMain) {}

  private ProgramRun() {}

  /// @throws Fault or [ProgramExit], after flushing the output as on a normal end
  static Result run(PyxcContext context, Program program, List<String> arguments) {
    var topLevel = new ArrayList<PyxcFunction>();
    for (FunctionDef definition : program.functions()) {
      var function = new PyxcFunction(context.language(), definition);
      if (definition.role() == FunctionDef.Role.TOP_LEVEL) {
        topLevel.add(function);
      } else {
        context.functions().define(function);
      }
    }
    try {
      var result = new Result(Scalar.NONE, 0, false);
      for (PyxcFunction function : topLevel) {
        result =
            new Result(function.symbol().signature().result(), function.call(MAX_DEPTH), false);
      }
      Program.Main main = program.main();
      return main != null && main.isEntryPoint()
          ? callMain(context, main.symbol(), arguments)
          : result;
    } finally {
      context.flush();
    }
  }

  private static Result callMain(
      PyxcContext context, FunctionSymbol symbol, List<String> arguments) {
    PyxcFunction main = Objects.requireNonNull(context.functions().definitionOf(symbol));
    long bits =
        symbol.signature().parameters().isEmpty()
            ? main.call(MAX_DEPTH)
            : main.call(MAX_DEPTH, arguments.size(), argumentVector(context.memory(), arguments));
    return new Result(symbol.signature().result(), bits, true);
  }

  private static long argumentVector(Memory memory, List<String> arguments) {
    long vector = memory.allocateStatic(Long.BYTES * (arguments.size() + 1L));
    for (int i = 0; i < arguments.size(); i++) {
      byte[] text = arguments.get(i).getBytes(StandardCharsets.UTF_8);
      long string = memory.allocateStatic(text.length + 1L);
      memory.writeString(string, text);
      memory.store(vector, (long) Long.BYTES * i, Long.BYTES, string);
    }
    return vector;
  }
}
