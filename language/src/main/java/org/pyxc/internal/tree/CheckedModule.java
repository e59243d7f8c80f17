package org.pyxc.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pyxc.internal.source.Dialect;
import org.pyxc.internal.source.SourceFile;

/// One checked source file, or one REPL entry.
///
/// @param items in source order, except that a typed module's one top-level function comes last
/// @param globals the globals that it declares; they start as zero
/// @param types the structs, classes, unions and enums that it defines
/// @param isImported false for a file that was named as an input and that no module imports
public record CheckedModule(
    SourceFile source,
    Dialect dialect,
    List<Item> items,
    List<Variable> globals,
    List<Type> types,
    boolean isImported) {
  public CheckedModule {
    items = List.copyOf(items);
    globals = List.copyOf(globals);
    types = List.copyOf(types);
  }

  public CheckedModule withFunctions(UnaryOperator<FunctionDef> change) {
    var changed = new ArrayList<>(items);
    changed.replaceAll(
        item -> item instanceof FunctionDef function ? change.apply(function) : item);
    return withItems(changed);
  }

  public CheckedModule withItems(List<Item> changed) {
    return new CheckedModule(source, dialect, changed, globals, types, isImported);
  }

  public List<FunctionDef> functions() {
    var functions = new ArrayList<FunctionDef>();
    for (Item item : items) {
      if (item instanceof FunctionDef function) {
        functions.add(function);
      }
    }
    return functions;
  }
}
