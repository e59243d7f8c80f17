package org.pyxc.tck.agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pyxc.tck.agreement.Scope.Place;
import org.pyxc.tck.agreement.Scope.Routine;
import org.pyxc.tck.agreement.Type.Array;
import org.pyxc.tck.agreement.Type.Color;
import org.pyxc.tck.agreement.Type.Composite;
import org.pyxc.tck.agreement.Type.Hook;
import org.pyxc.tck.agreement.Type.Pointer;
import org.pyxc.tck.agreement.Type.Scalar;

/// The types, globals and functions that `trial` works with.
final class Definitions {
  private final Draft draft;
  private final Choices choices;
  private final List<Code> text = new ArrayList<>();

  /// Assignments that give each global its first value again.
  final List<Code> resets = new ArrayList<>();

  Definitions(Draft draft) {
    this.draft = draft;
    choices = draft.choices;
  }

  Code write() {
    global(choices.of(Scalar.INTEGERS));
    for (int left = draft.isScalar ? 3 : 1; left > 0; left--) {
      global(choices.of(Scalar.ALL));
    }
    for (int left = draft.isScalar ? 0 : choices.between(3, 5); left > 0; left--) {
      Type type = newType();
      draft.types.add(type);
      global(type);
      if (choices.oneIn(5)) {
        text.add(choices.part(() -> draft.statements.assignment().asStatement(), Code.NONE));
      }
    }
    for (Type type : draft.types) {
      if (type instanceof Hook hook) {
        for (int which = 0; which < 2; which++) {
          text.add(
              function(
                  new Routine(
                      Code.of(hook.target(which)), hook.parameters(), List.of(hook.result()), null),
                  0));
        }
      }
    }
    for (int left = choices.between(1, 2); left > 0; left--) {
      text.add(choices.part(this::routine, Code.NONE));
    }
    return Code.join("", text);
  }

  private void global(Type type) {
    Code name = Code.twin("$0", "@$0", choices.name("g"));
    Code value = draft.values.of(type);
    if (choices.keepsPart()) {
      text.add(Code.twin("var $0: $1 = $2\n", "static $1 $0 = $2;\n", name, type, value));
      resets.add(Code.same("$0 = $1", name, value).asStatement());
    }
    draft.scope.variables.add(new Place(name, type, true, false));
    draft.anchors.put(type, name);
  }

  private Type newType() {
    return switch (choices.below(12)) {
      case 0, 1 -> new Array(draft.anyType(), choices.between(1, 3));
      case 2 -> new Array(choices.of(Scalar.NUMBERS), choices.of(List.of(4, 4, 19)));
      case 3, 4, 5 -> new Pointer(choices.of(draft.scope.variables).type());
      case 6, 7, 8 ->
          composite(choices.of("struct", "struct", "class"), choices.several(1, 4, draft::anyType));
      // Integers alone, because the bits of a NaN and of padding are unspecified.
      case 9 ->
          composite(
              "union",
              choices.several(
                  2,
                  3,
                  () ->
                      choices.oneIn(2)
                          ? choices.of(Scalar.INTEGERS)
                          : new Array(choices.of(Scalar.INTEGERS), choices.between(1, 3))));
      case 10 ->
          choices.oneIn(2)
              ? new Color()
              : composite("class", choices.several(1, 3, draft::anyType));
      default -> hook();
    };
  }

  private Type composite(String keyword, List<Type> fields) {
    var type = new Composite(keyword, choices.name("T"), fields);
    List<Code> members = numbered("f$0: $1", fields);
    Code body = Code.of("$0\n", Code.join("\n", members));
    if (keyword.equals("class")) {
      body =
          Code.of(
              "$0def __init__($1)$2",
              body,
              Code.join(", ", members),
              Code.join("", numbered("self.f$0 = f$0\n", fields)).asBlock());
    }
    text.add(choices.keepsPart() ? Code.of("$0 $1$2", keyword, type, body.asBlock()) : Code.NONE);
    return type;
  }

  private Type hook() {
    var type =
        new Hook(choices.name("Hook"), choices.several(1, 2, draft::anyType), draft.anyType());
    text.add(
        Code.of(
            "type $0 = ptr[def($1) -> $2]\n",
            type,
            Code.join(", ", numbered("$1", type.parameters())),
            type.result()));
    return type;
  }

  private Code routine() {
    List<Type> classes =
        draft.types.stream()
            .filter(
                type -> type instanceof Composite composite && composite.keyword().equals("class"))
            .toList();
    Type owner = classes.isEmpty() || choices.oneIn(3) ? null : choices.of(classes);
    boolean isTuple = !draft.isScalar && owner == null && choices.oneIn(4);
    var routine =
        new Routine(
            Code.twin("$0", "@$0", choices.name("fun")),
            choices.several(0, choices.oneIn(8) ? 8 : 3, draft::anyType),
            isTuple ? choices.several(2, 3, draft::anyType) : List.of(draft.anyType()),
            owner);
    Code definition = function(routine, 1);
    draft.scope.routines.add(routine);
    return owner == null
        ? definition
        : Code.of(
            "trait Has_$0:\n  $1\nimpl Has_$0 for $2$3",
            routine.name(),
            header(routine),
            owner,
            definition.asBlock());
  }

  private Code function(Routine routine, int calls) {
    Scope scope = draft.scope;
    scope.results = routine.results();
    scope.callsLeft = calls;
    Code body =
        scope.nested(
            () -> {
              if (routine.owner() != null) {
                scope.declare("self[0]", routine.owner(), false);
              }
              for (int i = 0; i < routine.parameters().size(); i++) {
                scope.declare("p" + i, routine.parameters().get(i), false);
              }
              return Code.same(
                  "$0$1$2",
                  draft.statements.several(calls, 2 * calls, 2),
                  calls > 0 && choices.oneIn(8)
                      ? choices.part(() -> recursion(routine), Code.NONE)
                      : Code.NONE,
                  draft.control.returning());
            });
    return Code.twin(
        "$0$1$2",
        "static $1$2",
        choices.of("", "@noinline\n", "@noinline\n", "@inline\n"),
        header(routine),
        body.asBlock());
  }

  /// A call of the function itself, which the global `depth` bounds.
  private Code recursion(Routine routine) {
    return Code.twin(
        "if depth++ < 2: $0\ndepth--\n",
        "if (depth++ < 2) $0;\ndepth--;\n",
        draft.expressions.call(routine, 1));
  }

  private static Code header(Routine routine) {
    return Code.twin(
        routine.results().size() > 1 ? "def $0($1) -> ($2)" : "def $0($1) -> $2",
        "$2 $0($1)",
        routine.name(),
        Code.join(", ", numbered("p$0: $1", routine.parameters())),
        Code.join(", ", routine.results().stream().map(Type::code).toList()));
  }

  /// Fills a template with each type's position and the type. In C each is a parameter.
  private static List<Code> numbered(String template, List<Type> types) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> Code.twin(template, "$1 p$0", i, types.get(i)))
        .toList();
  }
}
