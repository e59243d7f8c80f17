package org.pyxc.tck.agreement;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pyxc.tck.agreement.Scope.Place;
import org.pyxc.tck.agreement.Type.Array;
import org.pyxc.tck.agreement.Type.Composite;
import org.pyxc.tck.agreement.Type.Pointer;
import org.pyxc.tck.agreement.Type.Scalar;

/// Paths from a variable through fields, elements, pointers and pointer casts, always in bounds.
final class Places {
  private final Draft draft;

  Places(Draft draft) {
    this.draft = draft;
  }

  Optional<Place> readable(Predicate<Type> wanted, int depth) {
    return find(_ -> true, wanted, depth);
  }

  Optional<Place> writable(Predicate<Type> wanted, int depth) {
    return find(place -> !place.isFixed(), wanted, depth);
  }

  Optional<Place> lasting(Type type, int depth) {
    return find(Place::isLasting, type::equals, depth);
  }

  /// Every program has a global integer.
  Place integer(int depth) {
    return writable(Type::isInteger, depth).orElseThrow();
  }

  Place any(int depth) {
    Type type = draft.anyType();
    return writable(type instanceof Scalar ? Scalar.class::isInstance : type::equals, depth)
        .orElseGet(() -> integer(depth));
  }

  private Optional<Place> find(Predicate<Place> usable, Predicate<Type> wanted, int depth) {
    List<Place> roots =
        draft.scope.variables.stream()
            .filter(root -> usable.test(root) && root.type().reaches(wanted))
            .toList();
    if (roots.isEmpty()) {
      return Optional.empty();
    }
    // The later of two favours locals.
    Choices choices = draft.choices;
    Place place =
        descend(
            roots.get(Math.max(choices.below(roots.size()), choices.below(roots.size()))),
            wanted,
            depth);
    if (draft.isScalar || place.isFixed() || !choices.oneIn(14)) {
      return Optional.of(place);
    }
    return Optional.of(place.moved(Code.of("$0[0]", draft.detours.around(place)), place.type()));
  }

  Place descend(Place from, Predicate<Type> wanted, int depth) {
    List<Type> parts = from.type().parts();
    List<Integer> ways =
        IntStream.range(0, parts.size()).filter(i -> parts.get(i).reaches(wanted)).boxed().toList();
    if (ways.isEmpty() || wanted.test(from.type())) {
      return from;
    }
    int way = draft.choices.of(ways);
    Type part = parts.get(way);
    Place next =
        switch (from.type()) {
          case Array array ->
              from.moved(Code.of("$0[$1]", from.code(), index(array.length(), depth)), part);
          // A field that follows looks through the pointer by itself.
          case Pointer _ ->
              new Place(
                  Code.of(
                      part instanceof Composite && !wanted.test(part) ? "$0" : "$0[0]",
                      from.code()),
                  part,
                  true,
                  false);
          default -> from.moved(Code.of("$0.f$1", from.code(), way), part);
        };
    return descend(next, wanted, depth);
  }

  /// Some of an integer's bytes as another integer, aligned or not.
  Place punned(int depth) {
    Place whole = integer(depth);
    int bits = ((Scalar) whole.type()).bits;
    Scalar view =
        draft.choices.of(Scalar.INTEGERS.stream().filter(type -> type.bits <= bits).toList());
    int offset = draft.choices.between(0, (bits - view.bits) / Byte.SIZE);
    return whole.moved(
        Code.of("ptr[$0](ptr[uint8](addr($1)) + $2)[0]", view, whole.code(), offset), view);
  }

  private Code index(int length, int depth) {
    if (depth <= 0 || draft.choices.oneIn(2)) {
      return Code.of("$0", draft.choices.below(length));
    }
    Scalar type = draft.choices.of(List.of(Scalar.UINT8, Scalar.UINT32, Scalar.UINT64));
    return Code.of("$0 % $1", draft.expression(type, depth - 1), Values.small(type, length));
  }
}
