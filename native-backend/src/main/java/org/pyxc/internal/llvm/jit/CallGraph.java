package org.pyxc.internal.llvm.jit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.pyxc.internal.source.Span;
import org.pyxc.internal.tree.Expr;
import org.pyxc.internal.tree.FunctionDef;
import org.pyxc.internal.tree.FunctionSymbol;
import org.pyxc.internal.tree.Program;
import org.pyxc.internal.tree.TreeWalker;

/// Which functions each definition of a session mentions, to tell whether an entry could reach one
/// that exists nowhere.
final class CallGraph {
  record Use(FunctionSymbol function, Span span) {}

  private final Map<String, List<Use>> usesByDefinition = new HashMap<>();

  /// Link names that reach nothing missing, so that no entry searches them again.
  private final Set<String> complete = new HashSet<>();

  void add(Program program) {
    for (FunctionDef function : program.functions()) {
      if (function.role() != FunctionDef.Role.TOP_LEVEL) {
        String name = function.symbol().linkName();
        usesByDefinition.put(name, usesIn(function));
        if (complete.contains(name)) {
          complete.clear();
        }
      }
    }
  }

  /// The first use of each missing function that running the program could reach.
  List<Use> missing(Program program, Predicate<String> existsInLibrary) {
    var pending = new ArrayDeque<Use>();
    for (FunctionDef function : program.functions()) {
      if (function.role() == FunctionDef.Role.TOP_LEVEL) {
        pending.addAll(usesIn(function));
      }
    }
    Program.Main main = program.main();
    if (main != null && main.isEntryPoint()) {
      pending.add(new Use(main.symbol(), main.symbol().span()));
    }
    var seen = new HashSet<String>();
    var missing = new ArrayList<Use>();
    while (!pending.isEmpty()) {
      Use use = pending.remove();
      String name = use.function().linkName();
      if (!complete.contains(name) && seen.add(name)) {
        List<Use> uses = usesByDefinition.get(name);
        if (uses != null) {
          pending.addAll(uses);
        } else if (!existsInLibrary.test(name)) {
          missing.add(use);
        }
      }
    }
    if (missing.isEmpty()) {
      complete.addAll(seen);
    }
    return missing;
  }

  private static List<Use> usesIn(FunctionDef function) {
    var uses = new ArrayList<Use>();
    new TreeWalker() {
      @Override
      public void walk(Expr expression) {
        FunctionSymbol used =
            switch (expression) {
              case Expr.Call call -> call.function();
              case Expr.FunctionAddress address -> address.function();
              default -> null;
            };
        if (used != null && used.binding() != FunctionSymbol.Binding.C_LIBRARY) {
          uses.add(new Use(used, expression.span()));
        }
        super.walk(expression);
      }
    }.walk(function.body());
    return uses;
  }
}
