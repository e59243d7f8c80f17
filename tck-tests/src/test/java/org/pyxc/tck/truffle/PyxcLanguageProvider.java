package org.pyxc.tck.truffle;

import static org.graalvm.polyglot.tck.TypeDescriptor.BOOLEAN;
import static org.graalvm.polyglot.tck.TypeDescriptor.NULL;
import static org.graalvm.polyglot.tck.TypeDescriptor.NUMBER;
import static org.graalvm.polyglot.tck.TypeDescriptor.OBJECT;
import static org.graalvm.polyglot.tck.TypeDescriptor.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.tck.InlineSnippet;
import org.graalvm.polyglot.tck.LanguageProvider;
import org.graalvm.polyglot.tck.ResultVerifier;
import org.graalvm.polyglot.tck.Snippet;
import org.graalvm.polyglot.tck.TypeDescriptor;

/// Tells the Truffle TCK what Pyxc has, and what each piece must compute.
public final class PyxcLanguageProvider implements LanguageProvider {
  private static final String ID = "pyxc";

  /// A parameter's type. The TCK has one class of numbers, of which Pyxc takes those that fit.
  @SuppressWarnings("ImmutableEnumChecker") // Descriptors and method references never change.
  private enum Parameter {
    INT("int", NUMBER, Value::fitsInLong),
    FLOAT("float", NUMBER, Value::fitsInDouble),
    BOOL("bool", BOOLEAN, Value::isBoolean);

    final String type;
    final TypeDescriptor descriptor;

    final Predicate<Value> takes;

    Parameter(String type, TypeDescriptor descriptor, Predicate<Value> takes) {
      this.type = type;
      this.descriptor = descriptor;
      this.takes = takes;
    }
  }

  /// Made by the TCK.
  public PyxcLanguageProvider() {}

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public Value createIdentityFunction(Context context) {
    return createIdentityFunctionSnippet(context).getExecutableValue();
  }

  @Override
  public Snippet createIdentityFunctionSnippet(Context context) {
    return snippet(
        context,
        "return a",
        Parameter.FLOAT,
        1,
        Parameter.FLOAT,
        given -> given.getFirst().asDouble());
  }

  @Override
  public Collection<Snippet> createValueConstructors(Context context) {
    context.eval(
        ID,
        """
        struct Point:
          x: int
          y: float
        enum Color:
          Red
          Green
        var row: int32[3] = [1, 2, 3]
        var origin: Point
        """);
    TypeDescriptor numbers =
        TypeDescriptor.intersection(TypeDescriptor.array(NUMBER), TypeDescriptor.ITERABLE);
    return List.of(
        value(context, "bool", "True", BOOLEAN),
        value(context, "int8", "-128", NUMBER),
        value(context, "uint32", "4000000000", NUMBER),
        value(context, "int", "1 << 62", NUMBER),
        value(context, "uint64", "~uint64(0)", NUMBER),
        value(context, "float32", "0.5", NUMBER),
        value(context, "float", "0.1", NUMBER),
        value(context, "Color", "Color.Green", TypeDescriptor.intersection(NUMBER, OBJECT)),
        value(context, "ptr[int8]", "\"text\"", STRING),
        value(context, "ptr[int]", "NULL", NULL),
        value(context, "Point", "origin", OBJECT),
        value(context, "ptr[int32]", "addr(row[0])", numbers),
        value(context, "(int, float)", "1, 2.5", numbers));
  }

  @Override
  public Collection<Snippet> createExpressions(Context context) {
    return List.of(
        onInts(context, "a + b", (a, b) -> a + b),
        onInts(context, "a * b", (a, b) -> a * b),
        onInts(context, "a ^ ~b", (a, b) -> a ^ ~b),
        onInts(context, "a >> b", (a, b) -> a >> b),
        onInts(context, "a % (b | 1)", (a, b) -> a % (b | 1)),
        onFloats(context, "a - b", (a, b) -> a - b),
        onFloats(context, "-a / b", (a, b) -> -a / b),
        snippet(
            context,
            "return a < b",
            Parameter.FLOAT,
            2,
            Parameter.BOOL,
            given -> given.getFirst().asDouble() < given.getLast().asDouble()),
        snippet(
            context,
            "return a && !b",
            Parameter.BOOL,
            2,
            Parameter.BOOL,
            given -> given.getFirst().asBoolean() && !given.getLast().asBoolean()));
  }

  @Override
  public Collection<Snippet> createStatements(Context context) {
    return List.of(
        snippet(
            context,
            "if a: return 1\nelse: return 2",
            Parameter.BOOL,
            1,
            Parameter.INT,
            given -> given.getFirst().asBoolean() ? 1L : 2L),
        snippet(
            context,
            "var n: int = 0\nwhile a:\n  n += 1\n  if n == 3: break\nreturn n",
            Parameter.BOOL,
            1,
            Parameter.INT,
            given -> given.getFirst().asBoolean() ? 3L : 0L),
        snippet(
            context,
            "for i in range(4): a += i\nreturn a",
            Parameter.INT,
            1,
            Parameter.INT,
            given -> given.getFirst().asLong() + 6),
        snippet(
            context,
            "switch a:\n  case 0: return True\n  default: return False",
            Parameter.INT,
            1,
            Parameter.BOOL,
            given -> given.getFirst().asLong() == 0));
  }

  @Override
  public Collection<Snippet> createScripts(Context context) {
    context.eval(
        ID,
        """
        import stdlib.stdlib
        class Counter:
          public count: int
          public def add(n: int): self.count += n
        def fib(n: int) -> int:
          if n < 2: return n
          return fib(n - 1) + fib(n - 2)
        """);
    return List.of(
        script(context, "return fib(15)", 610),
        script(context, "var c: Counter\nfor i in range(5): c.add(i)\nreturn c.count", 10),
        script(
            context,
            "var p: ptr[int] = ptr[int](malloc(16))\ndefer free(ptr[int8](p))\np[1] = 7\nreturn p[1]",
            7));
  }

  @Override
  public Collection<Source> createInvalidSyntaxScripts(Context context) {
    return Stream.of(
            "def f(:\n",
            "var s: ptr[int8] = \"open\n",
            "def f() -> int:\nreturn 1\n",
            "var a: int = 1 +\n")
        .map(text -> Source.newBuilder(ID, text, text.strip()).buildLiteral())
        .toList();
  }

  @Override
  public Collection<InlineSnippet> createInlineScripts(Context context) {
    return Stream.of("seen", "n > 1")
        .map(
            code ->
                InlineSnippet.newBuilder(
                        script(
                            context,
                            "# " + code + "\nvar seen: bool = True\nvar n: int = 2\nreturn n",
                            2),
                        code)
                    .locationPredicate(place -> place.getCharacters().toString().equals("return n"))
                    .resultVerifier(run -> assertEquals(true, run.getResult().asBoolean()))
                    .build())
        .toList();
  }

  private static Snippet value(
      Context context, String type, String expression, TypeDescriptor descriptor) {
    return Snippet.newBuilder(
            type, define(context, "() -> " + type, "return " + expression), descriptor)
        .build();
  }

  private static Snippet script(Context context, String body, long result) {
    return snippet(context, body, Parameter.INT, 0, Parameter.INT, _ -> result);
  }

  private static Snippet onInts(Context context, String expression, LongBinaryOperator operator) {
    return snippet(
        context,
        "return " + expression,
        Parameter.INT,
        2,
        Parameter.INT,
        given -> operator.applyAsLong(given.getFirst().asLong(), given.getLast().asLong()));
  }

  private static Snippet onFloats(
      Context context, String expression, DoubleBinaryOperator operator) {
    return snippet(
        context,
        "return " + expression,
        Parameter.FLOAT,
        2,
        Parameter.FLOAT,
        given -> operator.applyAsDouble(given.getFirst().asDouble(), given.getLast().asDouble()));
  }

  /// A function of the first `count` of `a` and `b`, which must refuse a value that does not fit.
  private static Snippet snippet(
      Context context,
      String body,
      Parameter parameter,
      int count,
      Parameter result,
      Function<List<? extends Value>, Object> expected) {
    List<String> parameters =
        Stream.of("a", "b").limit(count).map(name -> name + ": " + parameter.type).toList();
    Value function =
        define(context, "(" + String.join(", ", parameters) + ") -> " + result.type, body);
    return Snippet.newBuilder(body, function, result.descriptor)
        .parameterTypes(
            Collections.nCopies(count, parameter.descriptor).toArray(new TypeDescriptor[0]))
        .resultVerifier(
            run -> {
              boolean isOfClass =
                  run.getParameters().stream()
                      .map(TypeDescriptor::forValue)
                      .allMatch(parameter.descriptor::isAssignable);
              if (isOfClass && !run.getParameters().stream().allMatch(parameter.takes)) {
                assertNotNull(run.getException(), "a value that does not fit was taken");
                return;
              }
              ResultVerifier.getDefaultResultVerifier().accept(run);
              assertEquals(expected.apply(run.getParameters()), run.getResult().as(Object.class));
            })
        .build();
  }

  private static Value define(Context context, String signature, String body) {
    Value bindings = context.getBindings(ID);
    String name = "snippet" + bindings.getMemberKeys().size();
    context.eval(ID, "def " + name + signature + ":\n" + body.indent(2));
    return bindings.getMember(name);
  }
}
