package org.pyxc.tck.agreement;

import org.pyxc.tck.agreement.Type.Scalar;

/// Operators and casts on scalars. The C spells out what the specification says of each, with the
/// order of evaluation fixed by statement expressions.
final class Arithmetic {
  /// An operator with its right operand.
  record Operation(String operator, Code operand) {}

  private final Draft draft;

  Arithmetic(Draft draft) {
    this.draft = draft;
  }

  Code of(Scalar type, int depth) {
    Choices choices = draft.choices;
    if (choices.oneIn(4)) {
      Scalar from = choices.of(Scalar.ALL);
      return cast(type, from, draft.expression(from, depth));
    }
    if (type == Scalar.BOOL) {
      return condition(depth);
    }
    Code left = draft.expression(type, depth);
    if (!choices.oneIn(7)) {
      return binary(type, left, operation(type, depth));
    }
    if (type.isInteger()) {
      return Code.twin("($2$1)", "($0)($2(uint64_t)$1)", type, left, choices.of("-", "~"));
    }
    return choices.oneIn(2)
        ? Code.same("(-$0)", left)
        : Code.twin(
            "$0($2($1))", "($0)$2($1)", type, left, choices.of("sqrt", "fabs", "floor", "ceil"));
  }

  static Code cast(Scalar to, Scalar from, Code value) {
    String c = "($0)($1)";
    if (from.isFloat() && to == Scalar.BOOL) {
      c = "({ double x = $1; x < 0 || x > 0; })";
    } else if (from.isFloat() && to.isInteger()) {
      String max = (to.isUnsigned() ? "UINT" : "INT") + to.bits + "_MAX";
      String min = to.isUnsigned() ? "0" : "INT" + to.bits + "_MIN";
      c =
          "({ double x = $1; ($0)(x != x ? 0 : x <= %s ? %s : x >= %s ? %s : ($0)x); })"
              .formatted(min, min, max, max);
    }
    return Code.twin("$0($1)", c, to, value);
  }

  Operation operation(Scalar type, int depth) {
    Choices choices = draft.choices;
    String operator =
        type.isFloat()
            ? choices.of("+", "-", "*", "/", "+", "-", "*", "%")
            : choices.of("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "+", "^");
    Scalar right = operator.length() == 2 ? choices.of(Scalar.INTEGERS) : absorbedBy(type);
    Code operand = draft.expression(right, depth);
    if (type.isInteger() && "/%".contains(operator) && !(draft.mayFault && choices.oneIn(2))) {
      operand =
          choices.oneIn(2)
              ? Code.same("($0 | $1)", operand, Values.small(right, 1))
              : Code.twin(
                  "($0$1)",
                  "($2)($0$1)",
                  choices.of("", "-"),
                  Values.small(right, choices.between(1, 8)),
                  right);
    }
    return new Operation(operator, operand);
  }

  static Code binary(Scalar type, Code left, Operation operation) {
    String operator = operation.operator();
    boolean isSigned = type.isInteger() && !type.isUnsigned();
    String result =
        switch (operator) {
          case "<<" -> "(uint64_t)a << (b & $4)";
          case ">>" -> "a >> (b & $4)";
          case "/" -> isSigned ? "b == -1 ? -(uint64_t)a : a / b" : "a / b";
          case "%" -> type.isFloat() ? "fmod(a, b)" : isSigned ? "b == -1 ? 0 : a % b" : "a % b";
          default -> type.isFloat() ? "a $2 b" : "(uint64_t)a $2 (uint64_t)b";
        };
    return Code.twin(
        "($1 $2 $3)",
        "({ $0 a = $1; $0 b = $3; ($0)(" + result + "); })",
        type,
        left,
        operator,
        operation.operand(),
        type.bits - 1);
  }

  private Code condition(int depth) {
    Choices choices = draft.choices;
    if (choices.oneIn(3)) {
      Code left = draft.expression(Scalar.BOOL, depth);
      String operator = choices.of("&&", "||", "and", "or", "!", "not");
      return operator.equals("!") || operator.equals("not")
          ? Code.twin("($0 $1)", "(!$1)", operator, left)
          : Code.twin(
              "($0 $1 $2)",
              "($0 $3 $2)",
              left,
              operator,
              draft.expression(Scalar.BOOL, depth),
              operator.replace("and", "&&").replace("or", "||"));
    }
    Scalar type = choices.of(Scalar.ALL);
    String operator =
        type == Scalar.BOOL ? choices.of("==", "!=") : choices.of("==", "!=", "<", "<=", ">", ">=");
    Code wide = draft.expression(type, depth);
    Code narrow =
        type != Scalar.BOOL && choices.oneIn(5)
            ? Code.same("$0", choices.below(100))
            : draft.expression(absorbedBy(type), depth);
    boolean isSwapped = choices.oneIn(2);
    return Code.twin(
        "($1 $2 $3)",
        "({ $0 a = $1; $0 b = $3; a $2 b; })",
        type,
        isSwapped ? narrow : wide,
        operator,
        isSwapped ? wide : narrow);
  }

  /// Mostly the type itself, and else one that converts to it implicitly.
  Scalar absorbedBy(Scalar type) {
    return draft.choices.oneIn(3)
        ? draft.choices.of(Scalar.ALL.stream().filter(type::absorbs).toList())
        : type;
  }
}
