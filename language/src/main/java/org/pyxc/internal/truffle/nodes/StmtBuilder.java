package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.instrumentation.StandardTags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.tree.Expr;
import org.pyxc.internal.tree.Kind;
import org.pyxc.internal.tree.Stmt;

/// Builds the nodes of statements.
final class StmtBuilder {
  /// A loop or switch that is being built, `depth` of them deep.
  private record Target(Jump exit, Jump next, int depth) {}

  private final FunctionBuilder function;
  private final Map<Stmt.Label, Target> targets = new HashMap<>();

  /// The least depth that a jump in the current loop goes to, where a `return` goes to 0.
  private int outermostJump = Integer.MAX_VALUE;

  StmtBuilder(FunctionBuilder function) {
    this.function = function;
  }

  StmtNode build(Stmt statement) {
    return switch (statement) {
      case Stmt.Written written ->
          StmtNode.tagged(
              StandardTags.StatementTag.class, written.span(), build(written.statement()));
      case Stmt.Block block -> BlockNode.of(buildAll(block.statements()));
      case Stmt.Evaluate evaluate -> function.expressions.effect(evaluate.expression());
      case Stmt.Declare declare ->
          function.assignments.declare(declare.variable(), declare.initializer(), declare.span());
      case Stmt.If choice -> choice(choice);
      case Stmt.Loop loop -> loop(loop);
      case Stmt.Switch choice -> selection(choice);
      case Stmt.Break jump -> new JumpNodes.Goto(jumpTo(jump.label()).exit);
      case Stmt.Continue jump -> new JumpNodes.Goto(jumpTo(jump.label()).next);
      case Stmt.Return exit -> exit(exit.value());
      case Stmt.Fault fault -> StmtNode.at(fault.span(), new JumpNodes.Fail(fault.message()));
    };
  }

  List<StmtNode> buildAll(List<Stmt> statements) {
    var nodes = new ArrayList<StmtNode>(statements.size());
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.Block block) {
        nodes.addAll(buildAll(block.statements()));
      } else {
        nodes.add(build(statement));
      }
    }
    return nodes;
  }

  private @Nullable StmtNode buildIfPresent(@Nullable Stmt statement) {
    return statement == null ? null : build(statement);
  }

  private StmtNode choice(Stmt.If choice) {
    int count = choice.branches().size();
    var odds = new Odds[count];
    var conditions = new BoolNode[count];
    var bodies = new StmtNode[count];
    for (int i = 0; i < count; i++) {
      Stmt.Branch branch = choice.branches().get(i);
      boolean restIsCostly =
          i + 2 < count || (choice.otherwise() != null && Effects.isCostly(choice.otherwise()));
      odds[i] = new Odds(Effects.isCostly(branch.body()), restIsCostly);
      conditions[i] = function.expressions.bool(branch.condition());
      bodies[i] = build(branch.body());
    }
    return new IfNode(odds, conditions, bodies, buildIfPresent(choice.otherwise()));
  }

  private StmtNode loop(Stmt.Loop loop) {
    int outer = outermostJump;
    outermostJump = Integer.MAX_VALUE;
    Target target = open(loop.label());
    BoolNode condition = function.expressions.bool(loop.condition());
    StmtNode body = build(loop.body());
    StmtNode step = buildIfPresent(loop.step());
    targets.remove(loop.label());
    boolean jumpsFurther = outermostJump < target.depth;
    outermostJump = Math.min(outer, outermostJump);
    return new WhileNode(
        new WhileNode.Pass(
            loop.testsFirst(), target.exit, target.next, jumpsFurther, condition, body, step));
  }

  private StmtNode selection(Stmt.Switch choice) {
    IntNode subject = function.expressions.bits(choice.subject());
    Target target = open(choice.label());
    var clauseByLabel = new TreeMap<Long, Integer>();
    var clauses = new ArrayList<StmtNode>();
    for (Stmt.Case clause : choice.cases()) {
      for (long label : clause.values()) {
        clauseByLabel.put(label, clauses.size());
      }
      clauses.add(build(clause.body()));
    }
    clauses.add(choice.otherwise() == null ? BlockNode.of(List.of()) : build(choice.otherwise()));
    targets.remove(choice.label());
    return new SwitchNode(target.exit, subject, clauseByLabel, clauses);
  }

  private StmtNode exit(@Nullable Expr value) {
    outermostJump = 0;
    if (value == null) {
      return new JumpNodes.Goto(Jump.RETURN);
    }
    return value.type().kind() == Kind.AGGREGATE
        ? new JumpNodes.ReturnWords(value.type().size(), function.expressions.words(value))
        : new JumpNodes.ReturnScalar(function.expressions.bits(value));
  }

  private Target open(Stmt.Label label) {
    var target = new Target(new Jump(), new Jump(), targets.size() + 1);
    targets.put(label, target);
    return target;
  }

  private Target jumpTo(Stmt.Label label) {
    Target target = Objects.requireNonNull(targets.get(label));
    outermostJump = Math.min(outermostJump, target.depth);
    return target;
  }
}
