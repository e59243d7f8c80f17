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
  private final FunctionBuilder function;
  private final Map<Stmt.Label, JumpTarget> targets = new HashMap<>();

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
      case Stmt.Break jump -> new JumpNodes.Goto(jumpTo(jump.label()).exit());
      case Stmt.Continue jump -> new JumpNodes.Goto(jumpTo(jump.label()).next());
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
    JumpTarget target = open(loop.label());
    // What is first used in the loop is declared in it, and so is dead between passes.
    int outerSlots = function.frame.valueSlotCount();
    BoolNode condition = function.expressions.bool(loop.condition());
    StmtNode body = build(loop.body());
    StmtNode step = buildIfPresent(loop.step());
    return new WhileNode(
        new WhileNode.Pass(
            loop.testsFirst(),
            target,
            condition,
            body,
            step,
            new ResetSlotsNode(function.frame.valueSlotsSince(outerSlots))));
  }

  private StmtNode selection(Stmt.Switch choice) {
    IntNode subject = function.expressions.bits(choice.subject());
    JumpTarget target = open(choice.label());
    var clauseByLabel = new TreeMap<Long, Integer>();
    var clauses = new ArrayList<StmtNode>();
    for (Stmt.Case clause : choice.cases()) {
      for (long label : clause.values()) {
        clauseByLabel.put(label, clauses.size());
      }
      clauses.add(build(clause.body()));
    }
    clauses.add(choice.otherwise() == null ? BlockNode.of(List.of()) : build(choice.otherwise()));
    return new SwitchNode(target, subject, clauseByLabel, clauses);
  }

  private StmtNode exit(@Nullable Expr value) {
    if (value == null) {
      return new JumpNodes.Goto(Jump.RETURN);
    }
    return value.type().kind() == Kind.AGGREGATE
        ? new JumpNodes.ReturnWords(value.type().size(), function.expressions.words(value))
        : new JumpNodes.ReturnScalar(function.expressions.bits(value));
  }

  private JumpTarget open(Stmt.Label label) {
    var target = new JumpTarget();
    targets.put(label, target);
    return target;
  }

  private JumpTarget jumpTo(Stmt.Label label) {
    return Objects.requireNonNull(targets.get(label));
  }
}
