package org.pyxc.internal.llvm.headers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.tree.Scalar;

/// Translates macros to constants. Clang gives each its type and value, as the initializer of a
/// variable that is declared after the header.
final class MacroConstants {
  private static final String PROBE = "__pyxc_probe_";
  private static final String NOT_CONSTANT = "the macro is not a constant expression";

  /// A macro that expands to a list is too many arguments for `__pyxc_one`.
  private static final String PRELUDE =
      """
      #define __pyxc_one(value) (value)
      #define __pyxc_probe(name, ...) static __typeof__(__pyxc_one(__VA_ARGS__)) name = __pyxc_one(__VA_ARGS__)
      """;

  private final HeaderSource source;
  private final MacroTable table;
  private final ModuleText module;
  private final Set<String> declared;

  /// @param declared the names of functions and variables
  MacroConstants(HeaderSource source, ModuleText module, Set<String> declared) {
    this.declared = declared;
    this.source = source;
    this.table = new MacroTable(source.macroListing());
    this.module = module;
  }

  void define(Set<String> names) throws IOException {
    var probed = new ArrayList<MacroTable.Macro>();
    var probes = new StringBuilder(PRELUDE);
    for (String name : names) {
      MacroTable.Macro macro = table.named(name);
      if (macro == null || addsNothing(macro)) {
        continue;
      }
      if (macro.hasParameters()) {
        module.leaveOut(name, "it is a function-like macro");
      } else if (table.cannotBeConstant(macro)) {
        module.leaveOut(name, NOT_CONSTANT);
      } else {
        probes.append("__pyxc_probe(" + PROBE + probed.size() + ", " + name + ");\n");
        probed.add(macro);
      }
    }
    if (!probed.isEmpty()) {
      try (TranslationUnit unit = source.parseWith(probes.toString())) {
        Map<String, Cursor> variables = soundProbes(unit);
        for (int i = 0; i < probed.size(); i++) {
          define(probed.get(i), variables.get(PROBE + i));
        }
      }
    }
  }

  /// Whether it is empty, or only another way to the function or variable of its name.
  private boolean addsNothing(MacroTable.Macro macro) {
    boolean isDeclared = declared.contains(macro.name());
    return macro.hasParameters()
        ? isDeclared
        : macro.body().isEmpty() || (isDeclared && macro.body().equals(List.of(macro.name())));
  }

  private static Map<String, Cursor> soundProbes(TranslationUnit unit) {
    Set<Integer> faulty = unit.linesWithErrors();
    var variables = new HashMap<String, Cursor>();
    for (Cursor cursor : unit.cursors()) {
      if (cursor.kind() == Cursor.Kind.VARIABLE && !faulty.contains(cursor.place().line())) {
        variables.put(cursor.name(), cursor);
      }
    }
    return variables;
  }

  private void define(MacroTable.Macro macro, @Nullable Cursor probe) {
    if (probe == null) {
      String first = macro.body().getFirst();
      boolean isSynonym = macro.body().size() == 1 && declared.contains(first);
      module.leaveOut(
          macro.name(), isSynonym ? "the macro stands for `" + first + "`" : NOT_CONSTANT);
      return;
    }
    CType type = probe.type().canonical();
    Scalar scalar = type.representation();
    Number value = scalar == null ? null : probe.evaluate();
    if (scalar != null && value != null) {
      module.addConstant(
          macro.name(), scalar.toString(), Literals.number(value, scalar, macro.hasHexNumber()));
    } else if (type.kind() == CType.Kind.ARRAY || type.kind() == CType.Kind.POINTER) {
      defineString(macro.name(), probe, type);
    } else {
      module.leaveOut(
          macro.name(),
          scalar == null ? "a Pyxc constant cannot be a `" + type + "`" : NOT_CONSTANT);
    }
  }

  private void defineString(String name, Cursor probe, CType type) {
    Cursor value = probe.children().getLast();
    while (value.kind() == Cursor.Kind.PARENTHESES_OR_CONVERSION && value.children().size() == 1) {
      value = value.children().getFirst();
    }
    if (value.kind() != Cursor.Kind.STRING) {
      module.leaveOut(name, "a Pyxc constant cannot be a pointer (`" + type + "`)");
      return;
    }
    String literal =
        value.type().canonical().element().size() == 1 ? Literals.string(value.spelling()) : null;
    if (literal == null) {
      module.leaveOut(name, "a Pyxc string must be UTF-8");
    } else {
      module.addConstant(name, "ptr[int8]", literal);
    }
  }
}
