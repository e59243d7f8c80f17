package org.pyxc.tck.agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pyxc.tck.agreement.Scope.Place;
import org.pyxc.tck.agreement.Scope.Routine;
import org.pyxc.tck.agreement.Type.Array;
import org.pyxc.tck.agreement.Type.Color;
import org.pyxc.tck.agreement.Type.Composite;
import org.pyxc.tck.agreement.Type.Hook;
import org.pyxc.tck.agreement.Type.Pointer;
import org.pyxc.tck.agreement.Type.Scalar;

/// Expressions of a wanted type, rich in side effects so that the order of evaluation shows.
final class Expressions {
  private final Draft draft;

  Expressions(Draft draft) {
    this.draft = draft;
  }

  Code of(Type type, int depth) {
    Code constant = draft.values.of(type);
    return draft.choices.part(
        () ->
            (depth <= 0 ? leaf(type) : compound(type, depth - 1).or(() -> leaf(type)))
                .orElse(constant),
        constant);
  }

  private Optional<Code> leaf(Type type) {
    if (draft.choices.oneIn(6)) {
      return Optional.empty();
    }
    Optional<Code> read = draft.places.readable(type::equals, 0).map(Place::code);
    if (type instanceof Scalar wanted && (read.isEmpty() || draft.choices.oneIn(3))) {
      return draft
          .places
          .readable(Scalar.class::isInstance, 0)
          .map(place -> Arithmetic.cast(wanted, (Scalar) place.type(), place.code()));
    }
    return read;
  }

  private Optional<Code> compound(Type type, int depth) {
    return switch (draft.choices.below(12)) {
      case 0 ->
          draft
              .places
              .writable(type::equals, depth)
              .map(target -> Code.same("($0)", assignment(target, depth)));
      case 1, 2 ->
          call(result -> result.reaches(type::equals), depth)
              .map(result -> draft.places.descend(result, type::equals, depth))
              .map(Place::code);
      case 3 ->
          type instanceof Array
              ? Optional.empty()
              : Optional.of(
                  Code.twin(
                      "($1 if $0 else $2)",
                      "($0 ? $1 : $2)",
                      of(Scalar.BOOL, depth),
                      of(type, depth),
                      of(type, depth)));
      case 4, 5 -> draft.places.readable(type::equals, depth + 1).map(Place::code);
      default -> particular(type, depth);
    };
  }

  private Optional<Code> particular(Type type, int depth) {
    return switch (type) {
      case Scalar scalar ->
          Optional.of(
              draft.isScalar || !draft.choices.oneIn(6)
                  ? draft.arithmetic.of(scalar, depth)
                  : Code.of("$0($1)", type, fromData(depth)));
      case Pointer pointer ->
          draft
              .places
              .lasting(pointer.pointee(), depth)
              .map(
                  target ->
                      draft.choices.oneIn(2)
                          ? draft.detours.around(target)
                          : Code.of("addr($0)", target.code()));
      case Array array when array.length() > 4 -> Optional.empty();
      case Array _, Composite _ -> Optional.of(Values.built(type, part -> of(part, depth)));
      case Color _ ->
          Optional.of(Code.of("Color(int32($0 & uint8(1)) * int32(5))", of(Scalar.UINT8, depth)));
      case Hook _ -> Optional.empty();
    };
  }

  /// A scalar that only the data types can give.
  private Code fromData(int depth) {
    Type type = draft.choices.of(draft.types);
    return switch (type) {
      case Pointer _, Hook _, Color _ ->
          Code.of("$0 $1 $2", of(type, depth), draft.choices.of("==", "!="), of(type, depth));
      case Composite _ ->
          draft.places.descend(
                      new Place(of(type, depth + 1), type, false, true),
                      Scalar.class::isInstance,
                      depth)
                  instanceof Place(Code code, Scalar _, _, _)
              ? code
              : Code.of("sizeof($0)", type);
      case Array _, Scalar _ -> draft.places.punned(depth).code();
    };
  }

  /// Any of `=`, `op=`, `++` and `--`.
  Code assignment(Place target, int depth) {
    Choices choices = draft.choices;
    if (!(target.type() instanceof Scalar type)) {
      return Code.of("$0 = $1", target.code(), of(target.type(), depth));
    }
    if (type == Scalar.BOOL || choices.oneIn(3)) {
      return Code.same("$0 = $1", target.code(), of(draft.arithmetic.absorbedBy(type), depth));
    }
    if (choices.oneIn(4)) {
      String sign = choices.of("+", "-");
      Code next =
          Arithmetic.binary(
              type, target.code(), new Arithmetic.Operation(sign, Values.small(type, 1)));
      return choices.oneIn(2)
          ? Code.twin("$1$1$0", "$0 = $2", target.code(), sign, next)
          : Code.twin(
              "$0$1$1", "({ $3 old = $0; $0 = $2; old; })", target.code(), sign, next, type);
    }
    Arithmetic.Operation operation = draft.arithmetic.operation(type, depth);
    return Code.twin(
        "$0 $1= $2",
        "$0 = $3",
        target.code(),
        operation.operator(),
        operation.operand(),
        Arithmetic.binary(type, target.code(), operation));
  }

  /// A call of a function, a method or a function pointer that has one result.
  Optional<Place> call(Predicate<Type> wanted, int depth) {
    var routines = new ArrayList<>(draft.scope.routines);
    for (Type type : draft.types) {
      if (type instanceof Hook hook) {
        routines.add(new Routine(Code.NONE, hook.parameters(), List.of(hook.result()), hook));
      }
    }
    routines.removeIf(
        routine -> routine.results().size() > 1 || !wanted.test(routine.results().getFirst()));
    if (routines.isEmpty() || draft.scope.callsLeft <= 0) {
      return Optional.empty();
    }
    Routine routine = draft.choices.of(routines);
    return Optional.of(new Place(call(routine, depth), routine.results().getFirst(), false, true));
  }

  Code call(Routine routine, int depth) {
    draft.scope.callsLeft--;
    Type owner = routine.owner();
    Code callee =
        owner == null
            ? routine.name()
            : Code.of(owner instanceof Hook ? "($0)" : "$0.$1", of(owner, depth), routine.name());
    var arguments = new ArrayList<Code>();
    var names = new ArrayList<String>();
    for (Type type : routine.parameters()) {
      names.add("a" + names.size());
      arguments.add(Code.twin("$2", "$0 $1 = $2", type, names.getLast(), of(type, depth)));
    }
    return Code.twin(
        "$0($1)",
        "({ $2; $0($3); })",
        callee,
        Code.join(", ", arguments),
        Code.join("; ", arguments),
        String.join(", ", names));
  }
}
