package org.pyxc.internal.profile;

import java.util.*;
import org.pyxc.internal.tree.*;

/// Carries a profile's counts back to the nodes of the tree.
public final class Training extends SiteRewriter {
  private final Match.Counts counts;
  private final Frequencies frequencies;

  private Training(Match.Counts counts, Frequencies frequencies) {
    this.counts = counts;
    this.frequencies = frequencies;
  }

  /// @param match made from the functions of this very program
  public static Program apply(Program program, Match match) {
    if (match.functions().isEmpty()) {
      return program;
    }
    var frequencies =
        new Frequencies(
            match.runs(),
            new IdentityHashMap<>(),
            new IdentityHashMap<>(),
            new IdentityHashMap<>(),
            new ArrayList<>());
    for (Match.Counts counts : match.functions()) {
      frequencies.counts().addAll(counts.values());
      for (FunctionDef definition : counts.function().definitions()) {
        frequencies.entries().put(definition, counts.values().getFirst());
        new Training(counts, frequencies).rewriteFunction(definition);
      }
    }
    return new Program(program.modules(), program.support(), program.main(), frequencies);
  }

  @Override
  Stmt at(Site site) {
    return new Stmt.Block(List.of(), site.span());
  }

  @Override
  void noteCondition(Expr condition) {
    var odds =
        new Frequencies.Odds(
            counts.of(new Site(Site.Kind.TRUE, condition.span())),
            counts.of(new Site(Site.Kind.FALSE, condition.span())));
    frequencies.conditions().put(condition, odds);
    // A back end may branch on the operand of `!` instead.
    for (Expr rest = condition; rest instanceof Expr.Unary not; rest = not.operand()) {
      odds = odds.negated();
      frequencies.conditions().put(not.operand(), odds);
    }
  }

  @Override
  void noteLogical(Expr.Logical logical) {
    Frequencies.Odds left = oddsOf(logical.left());
    Frequencies.Odds right = oddsOf(logical.right());
    frequencies
        .conditions()
        .put(
            logical,
            logical.op() == Expr.LogicalOp.AND
                ? new Frequencies.Odds(
                    right.whenTrue(), Profile.sum(left.whenFalse(), right.whenFalse()))
                : new Frequencies.Odds(
                    Profile.sum(left.whenTrue(), right.whenTrue()), right.whenFalse()));
  }

  @Override
  void noteSwitch(Stmt.Switch choice, List<Site> clauses) {
    frequencies.switches().put(choice, clauses.stream().map(counts::of).toList());
  }

  private Frequencies.Odds oddsOf(Expr condition) {
    if (condition instanceof Expr.Unary(_, Expr.Logical logical, _)) {
      frequencies.conditions().put(condition, oddsOf(logical).negated());
    }
    return Objects.requireNonNull(frequencies.conditions().get(condition));
  }
}
