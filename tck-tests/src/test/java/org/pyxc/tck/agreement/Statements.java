package org.pyxc.tck.agreement;

import java.util.ArrayList;
import java.util.List;
import org.pyxc.tck.agreement.Scope.Place;
import org.pyxc.tck.agreement.Scope.Routine;
import org.pyxc.tck.agreement.Type.Composite;
import org.pyxc.tck.agreement.Type.Scalar;

/// Blocks, and the statements that hold no other.
final class Statements {
  private static final int DEPTH = 2;

  private final Draft draft;

  Statements(Draft draft) {
    this.draft = draft;
  }

  /// @param nesting how deep compound statements may go
  Code several(int low, int high, int nesting) {
    return Code.join(
        "",
        draft.choices.several(low, high, () -> draft.choices.part(() -> one(nesting), Code.NONE)));
  }

  private Code one(int nesting) {
    Choices choices = draft.choices;
    if (nesting > 0 && choices.oneIn(3)) {
      return draft.control.compound(nesting - 1);
    }
    if (draft.control.canJump() && choices.oneIn(4)) {
      return draft.control.jump();
    }
    return switch (choices.below(draft.isScalar ? 8 : 13)) {
      case 0, 1 -> declaration();
      case 2, 3 -> observation();
      case 4 -> draft.expressions.call(_ -> true, 1).map(this::kept).orElseGet(this::observation);
      case 5, 6, 7 -> assignment().asStatement();
      case 8 ->
          Code.of(
              "defer $0\n",
              choices.oneIn(2)
                  ? observed(draft.places.integer(1)).pyxc().strip()
                  : Code.of("$0 += 3", draft.places.integer(1).code()));
      case 9 -> unpacking();
      case 10 -> bytes();
      default -> aliasing();
    };
  }

  Code assignment() {
    return draft.expressions.assignment(draft.places.any(DEPTH), DEPTH);
  }

  Code declaration() {
    Type type = draft.anyType();
    boolean isZero = !type.holdsPointers() && draft.choices.oneIn(6);
    return declared(
        type, isZero ? Code.twin("", " = 0") : Code.same(" = $0", draft.expression(type, DEPTH)));
  }

  private Code kept(Place result) {
    Code declaration = declared(result.type(), Code.same(" = $0", result.code()));
    return Code.same("$0$1", declaration, observed(draft.scope.variables.getLast()));
  }

  private Code declared(Type type, Code initializer) {
    String name = draft.choices.name("v");
    boolean isInferred =
        type instanceof Composite && !initializer.pyxc().isEmpty() && draft.choices.oneIn(2);
    draft.scope.declare(name, type, false);
    return Code.twin(
        isInferred ? "var $0$2\n" : "var $0: $1$2\n", "$1 $0$2;\n", name, type, initializer);
  }

  private Code observation() {
    Scalar type = draft.choices.of(Scalar.ALL);
    return mixed(type, draft.expression(type, DEPTH + 1));
  }

  /// Folds a scalar within the place into the checksum.
  Code observed(Place place) {
    Place leaf = draft.places.descend(place, Scalar.class::isInstance, 0);
    return leaf.type() instanceof Scalar type ? mixed(type, leaf.code()) : Code.NONE;
  }

  static Code mixed(Scalar type, Code value) {
    return Code.twin(
        type.isFloat() ? "mixf($0)\n" : "mix(uint64($0))\n",
        type.isFloat() ? "mixf($0);\n" : "mix($0);\n",
        value);
  }

  private Code unpacking() {
    List<Routine> tuples =
        draft.scope.routines.stream().filter(routine -> routine.results().size() > 1).toList();
    if (tuples.isEmpty() || draft.scope.callsLeft <= 0) {
      return assignment().asStatement();
    }
    Routine routine = draft.choices.of(tuples);
    Code call = draft.expressions.call(routine, 1);
    var names = new ArrayList<String>();
    var observations = new ArrayList<Code>();
    for (Type type : routine.results()) {
      names.add(draft.choices.name("v"));
      draft.scope.declare(names.getLast(), type, false);
      observations.add(observed(draft.scope.variables.getLast()));
    }
    return Code.of("var $0 = $1\n$2", String.join(", ", names), call, Code.join("", observations));
  }

  /// Changes a place through its bytes.
  private Code bytes() {
    if (draft.choices.oneIn(2)) {
      return draft.expressions.assignment(draft.places.punned(1), 1).asStatement();
    }
    Place target = draft.places.any(1);
    if (!target.type().holdsPointers() && draft.choices.oneIn(3)) {
      return Code.of("memset(ptr[int8](addr($0)), 0, sizeof($1))\n", target.code(), target.type());
    }
    Place source = draft.places.writable(target.type()::equals, 1).orElse(target);
    return Code.of(
        "memmove(ptr[int8](addr($0)), ptr[int8](addr($1)), sizeof($2))\n",
        target.code(),
        source.code(),
        target.type());
  }

  /// Writes one place by two routes, which goes wrong if an optimizer takes them to be apart.
  private Code aliasing() {
    Place direct = draft.places.integer(0);
    String name = draft.choices.name("q");
    return Code.of(
        "var $0 = $1\n$2 += 1\n$0[0] ^= $3\n$2 += 2\nmix(uint64($0[0]))\n",
        name,
        draft.detours.around(direct),
        direct.code(),
        draft.expression(direct.type(), 0));
  }
}
