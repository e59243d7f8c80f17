package org.pyxc.internal.syntax;

import org.jspecify.annotations.Nullable;

/// What a token is, by the rules of the typed dialect.
enum TokenKind {
  NAME,
  INTEGER,
  FLOAT,
  CHARACTER,
  STRING,
  FORMAT_STRING,
  /// Text that forms no token, and has been reported.
  INVALID,
  /// The `}` or `:` after the expression in an f-string.
  HOLE_END,
  NEWLINE,
  END,

  DEF("def"),
  EXTERN("extern"),
  RETURN("return"),
  IF("if"),
  ELIF("elif"),
  ELSE("else"),
  FOR("for"),
  WHILE("while"),
  DO("do"),
  BREAK("break"),
  CONTINUE("continue"),
  VAR("var"),

  /// The keyword of a scalar type, or `None`.
  SCALAR,
  TRUE("True"),
  FALSE("False"),
  PTR("ptr"),
  ADDR("addr"),
  SIZEOF("sizeof"),
  TYPE("type"),
  STRUCT("struct"),
  CLASS("class"),
  TRAIT("trait"),
  IMPL("impl"),
  PUBLIC("public"),
  PRIVATE("private"),
  SWITCH("switch"),
  CASE("case"),
  DEFAULT("default"),
  MODULE("module"),
  IMPORT("import"),
  EXPORT("export"),

  LEFT_PAREN("("),
  RIGHT_PAREN(")"),
  COMMA(","),
  COLON(":"),
  ASSIGN("="),
  PLUS("+"),
  MINUS("-"),
  STAR("*"),
  SLASH("/"),
  PERCENT("%"),
  LESS("<"),
  LESS_EQUAL("<="),
  GREATER(">"),
  GREATER_EQUAL(">="),
  EQUAL("=="),
  NOT_EQUAL("!="),
  DECREMENT("--"),

  ARROW("->"),
  LEFT_BRACKET("["),
  RIGHT_BRACKET("]"),
  DOT("."),
  BANG("!"),
  TILDE("~"),
  AMPERSAND("&"),
  BAR("|"),
  CARET("^"),
  AND("&&"),
  OR("||"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  INCREMENT("++"),
  AT("@"),
  PLUS_ASSIGN("+="),
  MINUS_ASSIGN("-="),
  STAR_ASSIGN("*="),
  SLASH_ASSIGN("/="),
  PERCENT_ASSIGN("%="),
  AMPERSAND_ASSIGN("&="),
  BAR_ASSIGN("|="),
  CARET_ASSIGN("^="),
  SHIFT_LEFT_ASSIGN("<<="),
  SHIFT_RIGHT_ASSIGN(">>=");

  private final String spelling;

  TokenKind() {
    this("");
  }

  TokenKind(String spelling) {
    this.spelling = spelling;
  }

  /// Empty for a kind whose tokens differ in their text.
  String spelling() {
    return spelling;
  }

  boolean isKeyword() {
    return isBetween(DEF, EXPORT);
  }

  /// Whether it is reserved in the typed dialect only.
  boolean isTypedKeyword() {
    return isBetween(SCALAR, EXPORT);
  }

  boolean isPunctuation() {
    return isBetween(LEFT_PAREN, SHIFT_RIGHT_ASSIGN);
  }

  /// Whether one such token is enough to make a file typed.
  boolean isMarker() {
    return isBetween(CHARACTER, FORMAT_STRING) || isBetween(ARROW, SHIFT_RIGHT_ASSIGN);
  }

  boolean isOpener() {
    return this == LEFT_PAREN || this == LEFT_BRACKET;
  }

  boolean isCloser() {
    return this == RIGHT_PAREN || this == RIGHT_BRACKET;
  }

  boolean endsLine() {
    return this == NEWLINE || this == END;
  }

  boolean continuesIf() {
    return this == ELIF || this == ELSE;
  }

  @Nullable Operator binaryOperator() {
    return switch (this) {
      case STAR -> Operator.MULTIPLY;
      case SLASH -> Operator.DIVIDE;
      case PERCENT -> Operator.REMAINDER;
      case PLUS -> Operator.ADD;
      case MINUS -> Operator.SUBTRACT;
      case SHIFT_LEFT -> Operator.SHIFT_LEFT;
      case SHIFT_RIGHT -> Operator.SHIFT_RIGHT;
      case LESS -> Operator.LESS;
      case LESS_EQUAL -> Operator.LESS_EQUAL;
      case GREATER -> Operator.GREATER;
      case GREATER_EQUAL -> Operator.GREATER_EQUAL;
      case EQUAL -> Operator.EQUAL;
      case NOT_EQUAL -> Operator.NOT_EQUAL;
      case AMPERSAND -> Operator.BIT_AND;
      case CARET -> Operator.BIT_XOR;
      case BAR -> Operator.BIT_OR;
      case AND -> Operator.LOGICAL_AND;
      case OR -> Operator.LOGICAL_OR;
      default -> null;
    };
  }

  /// The operator of a compound assignment.
  @Nullable Operator compoundOperator() {
    return switch (this) {
      case PLUS_ASSIGN -> Operator.ADD;
      case MINUS_ASSIGN -> Operator.SUBTRACT;
      case STAR_ASSIGN -> Operator.MULTIPLY;
      case SLASH_ASSIGN -> Operator.DIVIDE;
      case PERCENT_ASSIGN -> Operator.REMAINDER;
      case AMPERSAND_ASSIGN -> Operator.BIT_AND;
      case BAR_ASSIGN -> Operator.BIT_OR;
      case CARET_ASSIGN -> Operator.BIT_XOR;
      case SHIFT_LEFT_ASSIGN -> Operator.SHIFT_LEFT;
      case SHIFT_RIGHT_ASSIGN -> Operator.SHIFT_RIGHT;
      default -> null;
    };
  }

  private boolean isBetween(TokenKind first, TokenKind last) {
    return compareTo(first) >= 0 && compareTo(last) <= 0;
  }
}
