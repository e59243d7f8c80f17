package org.pyxc.tck.agreement;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.pyxc.tck.agreement.Type.Array;
import org.pyxc.tck.agreement.Type.Color;
import org.pyxc.tck.agreement.Type.Composite;
import org.pyxc.tck.agreement.Type.Hook;
import org.pyxc.tck.agreement.Type.Pointer;
import org.pyxc.tck.agreement.Type.Scalar;

/// Constant values of every type, most of them at an edge of its range.
final class Values {
  private static final List<String> REALS =
      List.of(
          "0.0",
          "-0.0",
          "0.1",
          "-1.5",
          "127.5",
          "-128.9",
          "255.9",
          "65536.0",
          "16777217.0",
          "2147483648.0",
          "-2147483649.0",
          "4294967295.5",
          "9223372036854775808.0",
          "1.8446744073709552e19",
          "3.0e38",
          "1.0e-40");

  private final Draft draft;

  Values(Draft draft) {
    this.draft = draft;
  }

  /// A literal in a cast. It is small enough to mean the same under every context.
  static Code small(Type type, int value) {
    return Code.twin("$0($1)", "($0)$1", type, value);
  }

  Code of(Type type) {
    Choices choices = draft.choices;
    return switch (type) {
      case Scalar scalar -> scalar(scalar);
      case Pointer pointer ->
          Code.of("addr($0)", Objects.requireNonNull(draft.anchors.get(pointer.pointee())));
      case Hook hook -> Code.of(hook.target(choices.below(2)));
      case Color _ -> Code.of(choices.of("Color.Red", "Color.Green", "Color.Blue"));
      case Array _, Composite _ -> built(type, this::of);
    };
  }

  /// An array literal or a construction.
  static Code built(Type type, Function<Type, Code> part) {
    if (type instanceof Array(Type element, int length)) {
      return Code.of(
          "[$0]",
          Code.join(", ", Collections.nCopies(length, element).stream().map(part).toList()));
    }
    boolean isUnion = ((Composite) type).keyword().equals("union");
    return Code.of(
        "$0($1)", type, isUnion ? "" : Code.join(", ", type.parts().stream().map(part).toList()));
  }

  private Code scalar(Scalar type) {
    Choices choices = draft.choices;
    if (type == Scalar.BOOL) {
      return choices.oneIn(2) ? new Code("True", "1") : new Code("False", "0");
    }
    if (choices.oneIn(2)) {
      return small(type, choices.below(choices.oneIn(2) ? 9 : 128));
    }
    Code literal = type.isFloat() ? real(type) : integer(type);
    String name = choices.name("K");
    if (choices.keepsPart()) {
      draft.preamble.add(Code.of("const $0: $1 = $2\n", name, type, literal));
    }
    return Code.twin(name, "(($0)$1)", type, literal);
  }

  private Code real(Scalar type) {
    String digits =
        draft.choices.oneIn(2)
            ? draft.choices.of(REALS)
            : Double.toString(draft.choices.between(-99_999, 99_999) / 97.0);
    return new Code(digits, type.bits == 32 ? digits + "f" : digits);
  }

  private Code integer(Scalar type) {
    Choices choices = draft.choices;
    long bits =
        switch (choices.below(4)) {
          case 0 -> (1L << (type.bits - 1)) - choices.below(2);
          case 1 -> -choices.between(1, 3);
          case 2 -> (1L << choices.below(type.bits)) + choices.between(-1, 1);
          default -> choices.bits();
        };
    int unused = Long.SIZE - type.bits;
    String digits =
        type.isUnsigned()
            ? Long.toUnsignedString(bits << unused >>> unused)
            : Long.toString(bits << unused >> unused);
    return new Code(digits, Long.toUnsignedString(bits) + "ull");
  }
}
