package org.pyxc.internal.llvm.emit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.llvm.codegen.GeneratedCode;
import org.pyxc.internal.source.Span;
import org.pyxc.internal.tree.CheckedModule;
import org.pyxc.internal.tree.FunctionDef;
import org.pyxc.internal.tree.Program;
import org.pyxc.internal.tree.Variable;

/// What a whole program's symbols are in its source.
final class ProgramSymbols {
  private final Map<String, Span> definitions = new HashMap<>();
  private final Map<String, Span> uses;
  private final Set<String> exported = new HashSet<>();
  private final Set<String> privateToImports = new HashSet<>();

  ProgramSymbols(Program program, GeneratedCode code) {
    uses = code.externals();
    for (CheckedModule module : program.modules()) {
      for (Variable global : module.globals()) {
        add(module, global.linkName(), global.span(), false);
      }
      for (FunctionDef function : module.functions()) {
        String symbol = code.definitions().get(function.symbol().linkName());
        if (symbol != null) {
          add(module, symbol, function.symbol().span(), function.isExported());
        }
      }
    }
    Program.Main main = program.main();
    if (main != null) {
      definitions.put("main", main.symbol().span());
    }
    privateToImports.remove("main");
  }

  private void add(CheckedModule module, String symbol, Span span, boolean isExported) {
    definitions.put(symbol, span);
    if (isExported) {
      exported.add(symbol);
    } else if (module.isImported()) {
      privateToImports.add(symbol);
    }
  }

  @Nullable Span definitionOf(String symbol) {
    return definitions.get(symbol);
  }

  @Nullable Span useOf(String symbol) {
    return uses.get(symbol);
  }

  Set<String> exported() {
    return exported;
  }

  /// The globals and unexported functions of imported modules, which no other input may see.
  Set<String> privateToImports() {
    return privateToImports;
  }
}
