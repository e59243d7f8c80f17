package org.pyxc.internal.tree;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// What an engine runs: a whole program, or what one entry adds to a session. Running it calls each
/// top-level function of each module in order, and then `main` if that is the entry point.
///
/// @param modules in start-up order
/// @param support the support functions that the modules need and no earlier entry has supplied
/// @param frequencies what a profile says of these very nodes, if one was given
public record Program(
    List<CheckedModule> modules,
    List<FunctionDef> support,
    @Nullable Main main,
    @Nullable Frequencies frequencies) {
  /// The program's `main`, which has no parameters or C's two. An integer result is the exit
  /// status.
  ///
  /// @param isEntryPoint false for a classic `main` that top-level code calls itself
  public record Main(FunctionSymbol symbol, boolean isEntryPoint) {}

  public Program {
    modules = List.copyOf(modules);
    support = List.copyOf(support);
  }

  public Program(List<CheckedModule> modules, List<FunctionDef> support, @Nullable Main main) {
    this(modules, support, main, null);
  }

  /// The files that the modules were read from.
  public List<Path> sourcePaths() {
    var paths = new ArrayList<Path>();
    for (CheckedModule module : modules) {
      Path path = module.source().path();
      if (path != null) {
        paths.add(path);
      }
    }
    return paths;
  }

  /// Every definition, support code first.
  public List<FunctionDef> functions() {
    var functions = new ArrayList<>(support);
    for (CheckedModule module : modules) {
      functions.addAll(module.functions());
    }
    return functions;
  }
}
