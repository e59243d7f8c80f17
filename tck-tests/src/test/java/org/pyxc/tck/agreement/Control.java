package org.pyxc.tck.agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pyxc.tck.agreement.Scope.Place;
import org.pyxc.tck.agreement.Type.Array;
import org.pyxc.tck.agreement.Type.Color;
import org.pyxc.tck.agreement.Type.Scalar;

/// Branches, loops and jumps. Each loop is bounded by a counter that its body cannot change.
final class Control {
  private final Draft draft;

  Control(Draft draft) {
    this.draft = draft;
  }

  Code compound(int nesting) {
    return switch (draft.choices.below(draft.scope.loopDepth < 2 ? 4 : 2)) {
      case 0 -> branches(nesting);
      case 1 ->
          breakable(
              () ->
                  !draft.isScalar && draft.choices.oneIn(5)
                      ? switchOnEnum(nesting)
                      : switchOnInteger(nesting));
      default -> draft.scope.nested(() -> loop(nesting));
    };
  }

  boolean canJump() {
    return draft.scope.canBreak || !draft.scope.isOutermost();
  }

  Code jump() {
    Scope scope = draft.scope;
    Code jump =
        scope.canBreak && (scope.isOutermost() || !draft.choices.oneIn(3))
            ? Code.same(scope.loopDepth > 0 ? draft.choices.of("break", "continue") : "break")
                .asStatement()
            : returning();
    return draft.choices.oneIn(8) ? jump : Code.twin("if $0: $1", "if ($0) $1", condition(), jump);
  }

  Code returning() {
    List<Code> values =
        draft.scope.results.stream().map(type -> draft.expression(type, 2)).toList();
    return Code.same("return $0", Code.join(", ", values)).asStatement();
  }

  private Code condition() {
    return draft.expression(Scalar.BOOL, draft.choices.between(1, 2));
  }

  private Code block(int nesting) {
    return draft.scope.nested(() -> draft.statements.several(1, 2, nesting));
  }

  private Code branches(int nesting) {
    var arms = new ArrayList<Code>();
    do {
      arms.add(
          Code.twin(
              arms.isEmpty() ? "if $0$1" : "elif $0$1",
              arms.isEmpty() ? "if ($0)$1" : "else if ($0)$1",
              condition(),
              block(nesting).asBlock()));
    } while (draft.choices.oneIn(4));
    if (draft.choices.oneIn(2)) {
      arms.add(Code.same("else$0", block(nesting).asBlock()));
    }
    return Code.join("", arms);
  }

  private Code breakable(Supplier<Code> maker) {
    boolean couldBreak = draft.scope.canBreak;
    draft.scope.canBreak = true;
    Code code = maker.get();
    draft.scope.canBreak = couldBreak;
    return code;
  }

  private Code switchOnEnum(int nesting) {
    Code subject = draft.expression(new Color(), 2);
    return Code.of(
        "switch $0$1",
        subject,
        Code.of(
                "case Color.Green$0case Color.Red, Color.Blue$1",
                block(nesting).asBlock(),
                block(nesting).asBlock())
            .asBlock());
  }

  private Code switchOnInteger(int nesting) {
    Choices choices = draft.choices;
    Scalar type = choices.of(Scalar.INTEGERS);
    int spread = choices.of(List.of(1, 1, 25));
    Code subject =
        Code.twin(
            "$0 % $1 * $2",
            "($3)($0 % $1 * $2)",
            draft.expression(type, 1),
            Values.small(type, 4),
            Values.small(type, spread),
            type);
    var clauses = new ArrayList<Code>();
    for (int label = choices.between(-1, 1); label < 3; label += choices.between(1, 3)) {
      clauses.add(
          Code.twin(
              choices.oneIn(3) ? "case $0, $3$2" : "case $0$2",
              "case ($1)$0:$2break;\n",
              label * spread,
              type,
              block(nesting).asBlock(),
              110 + label));
    }
    if (choices.oneIn(2)) {
      clauses.add(Code.twin("default$0", "default:$0", block(nesting).asBlock()));
    }
    return Code.twin("switch $0$1", "switch ($0)$1", subject, Code.join("", clauses).asBlock());
  }

  private Code loop(int nesting) {
    Choices choices = draft.choices;
    String name = choices.name("i");
    int passes = choices.between(1, 4);
    return switch (choices.below(draft.isScalar ? 5 : 7)) {
      case 0 -> counted(name, passes, nesting);
      case 1 -> range(name, nesting);
      case 2 ->
          Code.twin(
              "var $0 = 0\nwhile $0++ < $1 and $2$3",
              "int64_t $0 = 0;\nwhile ($0++ < $1 && $2)$3",
              name,
              passes,
              condition(),
              body(name, Scalar.INT, true, nesting).asBlock());
      case 3 ->
          Code.twin(
              "var $0 = 0\ndo$3while ++$0 < $1 and $2\n",
              "int64_t $0 = 0;\ndo$3while (++$0 < $1 && $2);\n",
              name,
              passes,
              condition(),
              body(name, Scalar.INT, true, nesting).asBlock());
      case 4 ->
          Code.twin(
              "var $0 = 0\nwhile True$1",
              "int64_t $0 = 0;\nwhile (1)$1",
              name,
              Code.twin(
                      "if $0++ == $1: break\n$2",
                      "if ($0++ == $1) break;\n$2",
                      name,
                      passes,
                      body(name, Scalar.INT, true, nesting))
                  .asBlock());
      default ->
          draft
              .places
              .readable(Array.class::isInstance, 1)
              .map(array -> overArray(name, array, nesting))
              .orElseGet(() -> range(name, nesting));
    };
  }

  private Code counted(String name, int passes, int nesting) {
    Scalar type = draft.choices.of(Scalar.NUMBERS);
    Code step =
        Code.twin(
            "($0(2) if $1 else $0(1))", "($1 ? 2 : 1)", type, draft.expression(Scalar.BOOL, 1));
    return Code.twin(
        "for var $0: $1 = 0, $0 < $2, $3$4",
        "for ($1 $0 = 0; $0 < $2; $0 += $3)$4",
        name,
        type,
        passes,
        step,
        body(name, type, true, nesting).asBlock());
  }

  private Code range(String name, int nesting) {
    int step = draft.choices.of(List.of(1, 1, 2, -1, -3));
    return Code.twin(
        "for $0 in range($1 % 3, $2 % 2 + $4, $3)$5",
        "for (int64_t $0_next = $1 % 3, $0_stop = $2 % 2 + $4, $0; $0 = $0_next, $3 > 0 ? $0 < $0_stop : $0 > $0_stop; $0_next += $3)$5",
        name,
        draft.expression(Scalar.INT, 1),
        draft.expression(Scalar.INT, 0),
        step,
        3 * step,
        body(name, Scalar.INT, false, nesting).asBlock());
  }

  private Code overArray(String name, Place array, int nesting) {
    var type = (Array) array.type();
    if (draft.choices.oneIn(2)) {
      return Code.of(
          "for $0 in $1$2",
          name,
          array.code(),
          body(name, type.element(), false, nesting).asBlock());
    }
    if (draft.choices.oneIn(2)) {
      Code body = body("(" + name + " - 1)[0]", type.element(), false, nesting);
      return Code.of(
          "var $0 = addr($1[0]), $0_end = $0 + $2\nwhile $3$4",
          name,
          array.code(),
          type.length(),
          Code.of(
              draft.choices.of("$0++ < $0_end", "($0 += 1) <= $0_end", "$0_end - ++$0 >= 0"), name),
          body.asBlock());
    }
    // The shape that vectorizers look for.
    Place other = draft.places.writable(type::equals, 0).orElse(array);
    String operator = type.element() instanceof Scalar scalar && scalar != Scalar.BOOL ? "+=" : "=";
    return Code.of(
        "for $0 in range(1, len($1)): $1[$0] $2 $3[$0 - $4]\n",
        name,
        array.code(),
        operator,
        other.code(),
        draft.choices.below(2));
  }

  private Code body(String variable, Type type, boolean isFixed, int nesting) {
    Scope scope = draft.scope;
    scope.variables.add(new Place(Code.same(variable), type, false, isFixed));
    scope.loopDepth++;
    Code body = breakable(() -> scope.nested(() -> draft.statements.several(2, 3, nesting)));
    scope.loopDepth--;
    return body;
  }
}
