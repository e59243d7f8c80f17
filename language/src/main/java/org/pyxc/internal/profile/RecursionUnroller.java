package org.pyxc.internal.profile;

import java.util.*;
import org.pyxc.internal.tree.*;

/// Makes a small function that spends the program's time calling itself do several levels in one
/// call. LLVM never inlines a function into itself, but it does inline a twin that calls the
/// original.
public final class RecursionUnroller extends TreeRewriter {
  private static final int MOST_ADDED_NODES = 240;
  private static final int MOST_TWINS = 3;
  private static final int FEWEST_CALLS = 10_000;

  /// A hot function's calls are at least this fraction of the program's largest count.
  private static final int HOT_FRACTION = 20;

  private final FunctionSymbol original;
  private final FunctionSymbol callee;
  private int nodes;
  private int selfCalls;

  private RecursionUnroller(FunctionSymbol original, FunctionSymbol callee) {
    this.original = original;
    this.callee = callee;
  }

  /// The whole program with such functions unrolled, and with the frequencies of the match.
  public static Program train(Program program, Match match) {
    long largest =
        match.functions().stream()
            .mapToLong(counts -> Collections.max(counts.values()))
            .max()
            .orElse(0);
    var replacements = new IdentityHashMap<Item, List<FunctionDef>>();
    var functions = new ArrayList<Match.Counts>();
    for (Match.Counts counts : match.functions()) {
      CountedFunction function = counts.function();
      FunctionDef definition = function.definitions().getFirst();
      if (!function.isTopLevel()
          && counts.values().getFirst() >= Math.max(FEWEST_CALLS, largest / HOT_FRACTION)) {
        List<FunctionDef> unrolled = unroll(definition);
        replacements.put(definition, unrolled);
        function = function.withDefinitions(unrolled);
      }
      functions.add(new Match.Counts(function, counts.values()));
    }
    var modules = new ArrayList<CheckedModule>();
    for (CheckedModule module : program.modules()) {
      var items = new ArrayList<Item>();
      for (Item item : module.items()) {
        List<FunctionDef> unrolled = replacements.get(item);
        items.addAll(unrolled != null ? unrolled : List.of(item));
      }
      modules.add(
          new CheckedModule(
              module.source(),
              module.dialect(),
              items,
              module.globals(),
              module.types(),
              module.isImported()));
    }
    return Training.apply(
        new Program(modules, program.support(), program.main()),
        new Match(functions, match.warnings()));
  }

  @Override
  public Expr rewrite(Expr expression) {
    nodes++;
    Expr rewritten = super.rewrite(expression);
    if (rewritten instanceof Expr.Call call
        && call.function().binding() == original.binding()
        && call.function().linkName().equals(original.linkName())) {
      selfCalls++;
      return new Expr.Call(callee, call.arguments(), call.span());
    }
    return rewritten;
  }

  /// The function and its twins. Each calls the next, and the last calls the function.
  private static List<FunctionDef> unroll(FunctionDef function) {
    FunctionSymbol original = function.symbol();
    var unrolled = new ArrayList<FunctionDef>();
    FunctionSymbol callee = original;
    for (int level = affordableTwins(function); level > 0; level--) {
      Stmt.Block body = new RecursionUnroller(original, callee).rewriteBlock(function.body());
      callee =
          new FunctionSymbol(
              original.name(),
              original.linkName() + ".twin" + level,
              original.signature(),
              original.binding(),
              original.span());
      unrolled.add(
          new FunctionDef(
              callee,
              function.role(),
              function.parameters(),
              body,
              FunctionDef.Inlining.ALWAYS,
              false,
              false,
              function.owner(),
              function.span()));
    }
    unrolled.addFirst(
        function.withBody(new RecursionUnroller(original, callee).rewriteBlock(function.body())));
    return unrolled;
  }

  private static int affordableTwins(FunctionDef function) {
    var census = new RecursionUnroller(function.symbol(), function.symbol());
    census.rewriteBlock(function.body());
    // Each inlined copy of an aggregate would add to the frame.
    boolean hasAggregates =
        VariableUse.of(function).locals().stream()
            .anyMatch(local -> local.type().kind() == Kind.AGGREGATE);
    if (census.selfCalls == 0
        || hasAggregates
        || function.inlining() != FunctionDef.Inlining.DEFAULT) {
      return 0;
    }
    long copies = 0;
    for (int twins = 0; twins < MOST_TWINS; twins++) {
      copies = (copies + 1) * census.selfCalls;
      if (copies * census.nodes > MOST_ADDED_NODES) {
        return twins;
      }
    }
    return MOST_TWINS;
  }
}
