package org.pyxc.tck.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.Test;

class ValuesTest extends InContext {
  @HostAccess.Implementable
  public interface Geometry {
    double area(double width, double height);
  }

  @Test
  void functionsGlobalsAndConstantsAreMembers() {
    eval(
        "const LIMIT: int = 7\nvar total: int = 2\ndef add(n: int) -> int:\n  total += n\n  return total\n");
    Value bindings = context.getBindings("pyxc");
    assertEquals(Set.of("LIMIT", "total", "add"), bindings.getMemberKeys());
    bindings.putMember("total", 40);
    assertEquals(42, bindings.invokeMember("add", 2).asInt());
    assertEquals(42, member("total").asInt());
    assertEquals(7, member("LIMIT").asInt());
    assertThrows(UnsupportedOperationException.class, () -> bindings.putMember("LIMIT", 1));
    assertThrows(RuntimeException.class, () -> bindings.putMember("total", 0.5));
    assertEquals(42, eval("total").asInt());
  }

  @Test
  void aFunctionThatIsHeldFollowsItsNewDefinition() {
    eval("def f() -> int: return 1");
    Value held = member("f");
    assertEquals(1, held.execute().asInt());
    eval("def f() -> int: return 2");
    assertEquals(2, held.execute().asInt());
    eval("def f() -> bool: return True");
    assertEquals(2, held.execute().asInt());
    assertTrue(call("f").asBoolean());
  }

  @Test
  void callersInAnEarlierSourceFollowANewDefinition() {
    eval(
        """
        var calls: int = 10
        def base() -> int: return 1
        def middle() -> int:
          calls += 1
          return base() + 10
        def top() -> int: return middle() + 100
        var held: ptr[def() -> int] = top
        """);
    assertEquals(111, call("top").asInt());
    eval("def base() -> int: return 2");
    assertEquals(112, eval("held()").asInt());
    eval("def middle() -> int: return base() + 20");
    eval("def base() -> int: return 3");
    assertEquals(123, call("top").asInt());
    assertEquals(12, member("calls").asInt());
    eval("var calls: int = 5");
    assertEquals(5, member("calls").asInt());
  }

  @Test
  void cFunctionsCanBeCalledThroughPointers() {
    eval("import stdlib.math\nimport stdlib.stdio\n");
    assertEquals(3.0, eval("sqrt").execute(9).asDouble());
    eval("puts").execute("hi");
    assertEquals("hi\n", out.toString(UTF_8));
  }

  @Test
  void classicFunctionsDealInDoubles() {
    assertEquals(3.5, eval("def half(x): return x / 2\nhalf(7)\n").asDouble());
    assertEquals(4.5, call("half", 9).asDouble());
  }

  @Test
  void afterATypedSourceOnesWithoutTypesAreTypedIfTheyCanBe() {
    assertEquals(3.5, eval("7 / 2").asDouble());
    eval("def add(a: int, b: int) -> int: return a + b");
    assertEquals(3, eval("7 / 2").asInt());
    eval("var m = 7");
    assertEquals(8, eval("add(m, 1)").asInt());
    assertEquals(3.5, eval("def half(x): return x / 2\nhalf(7)").asDouble());
  }

  @Test
  void bindingsAndFunctionsImplementInterfaces() {
    eval("def area(w: float, h: float) -> float: return w * h");
    assertEquals(6.0, context.getBindings("pyxc").as(Geometry.class).area(2, 3));
    assertEquals(
        8.0, member("area").as(java.util.function.DoubleBinaryOperator.class).applyAsDouble(2, 4));
  }

  @Test
  void numbersConvertOnlyWithoutLoss() {
    for (String type :
        List.of("int8", "uint8", "uint32", "int", "uint64", "float32", "float", "bool")) {
      eval("def of_%s(x: %s) -> %s: return x".formatted(type, type, type));
    }
    assertEquals(-128, call("of_int8", -128.0).asByte());
    assertEquals(255, call("of_uint8", 255L).asInt());
    assertEquals(0xFFFF_FFFFL, call("of_uint32", 0xFFFF_FFFFL).asLong());
    assertEquals(0.5f, call("of_float32", 0.5).asFloat());
    assertRefused(
        "argument 1 of `def of_int8(int8) -> int8`: expected `int8`, but got 128",
        () -> call("of_int8", 128));
    assertRefused("expected `uint8`", () -> call("of_uint8", -1));
    assertRefused("expected `uint64`", () -> call("of_uint64", -1L));
    assertRefused("expected `int`", () -> call("of_int", 1.5));
    assertRefused("but got a string", () -> call("of_int", "1"));
    assertRefused("expected `float32`", () -> call("of_float32", 0.1));
    assertRefused("expected `float`", () -> call("of_float", (1L << 53) + 1));
    assertRefused("expected `bool`", () -> call("of_bool", 1));
    assertRefused("Expected 1 argument", () -> call("of_int", 1, 2));

    BigInteger largest = BigInteger.TWO.pow(64).subtract(BigInteger.ONE);
    Value large = call("of_uint64", largest);
    assertEquals(largest, large.asBigInteger());
    assertFalse(large.fitsInLong() || large.fitsInDouble());
    assertEquals(largest, call("of_uint64", large).asBigInteger());
    assertEquals(0x1p63, call("of_uint64", 0x1p63).asDouble());
    assertRefused("expected `uint64`", () -> call("of_uint64", largest.add(BigInteger.ONE)));
  }

  @Test
  void stringsPassBothWays() {
    eval(
        """
        import stdlib.string
        var title: ptr[int8]
        def size(s: ptr[int8]) -> int: return int(strlen(s))
        def rest(s: ptr[int8]) -> ptr[int8]: return s + 1
        """);
    assertEquals(6, call("size", "héllo").asInt());
    assertEquals("éllo", call("rest", "héllo").asString());
    assertEquals("hi", eval("var s: ptr[int8] = \"hi\"\ns").asString());
    assertTrue(member("title").isNull());
    context.getBindings("pyxc").putMember("title", "lasting");
    assertEquals(7, eval("size(title)").asInt());
    assertFault(
        checksMemory() ? "null pointer" : "invalid memory access",
        () -> call("size", (Object) null));
  }

  @Test
  void structsAreCopiesOrViews() {
    eval(
        """
        struct Point:
          x: int32
          y: float
        var origin: Point
        var row: int16[3] = [1, 2, 3]
        def moved(p: Point) -> Point: return Point(p.x + 1, p.y)
        def reset(p: ptr[Point]): p[0].x = 0
        def both(p: Point) -> (int32, float): return p.x, p.y
        """);
    Value point = call("moved", ProxyObject.fromMap(Map.of("x", 1, "y", 2.5)));
    assertEquals(Set.of("x", "y"), point.getMemberKeys());
    assertEquals("Point(x=2, y=2.5)", point.toString());
    assertEquals(List.of(2, 2.5), List.copyOf((List<?>) call("both", point).as(List.class)));
    call("reset", point);
    assertEquals(0, point.getMember("x").asInt());
    assertEquals(4, call("moved", member("Point").newInstance(3, 0)).getMember("x").asInt());
    assertRefused("has no `y`", () -> call("moved", ProxyObject.fromMap(Map.of("x", 1))));

    member("origin").putMember("y", 9);
    assertEquals(9.0, eval("origin.y").asDouble());
    member("row").setArrayElement(2, -5);
    assertEquals("[1, 2, -5]", eval("row").toString());
    assertThrows(ArrayIndexOutOfBoundsException.class, () -> member("row").getArrayElement(3));
    assertEquals(9.0, eval("addr(origin)").getMember("y").asDouble());
  }

  @Test
  void classesShowTheirPublicMembers() {
    eval(
        """
        class Counter:
          private count: int
          public step: int
          def __init__(step: int):
            self.step = step
          def next() -> int:
            self.count += self.step
            return self.count
          private def secret() -> int: return 1
        """);
    Value counter = member("Counter").newInstance(5);
    assertEquals(Set.of("step", "next"), counter.getMemberKeys());
    counter.invokeMember("next");
    counter.putMember("step", 1);
    assertEquals(6, counter.getMember("next").execute().asInt());
    assertEquals(3, eval("Counter(3)").invokeMember("next").asInt());
  }

  @Test
  void enumsAreNumbersWithNames() {
    eval(
        """
        enum Color:
          RED
          GREEN = 5
        enum Other:
          ONE
        def same(c: Color) -> Color: return c
        """);
    Value green = call("same", member("Color").getMember("GREEN"));
    assertEquals(5, green.asInt());
    assertEquals("GREEN", green.getMember("name").asString());
    assertEquals("Color.RED", call("same", "RED").toString());
    assertEquals("Color.GREEN", call("same", 5).toString());
    assertRefused("expected `Color`", () -> call("same", member("Other").getMember("ONE")));
  }

  @Test
  void functionPointersPassBothWays() {
    eval(
        """
        def twice(n: int) -> int: return 2 * n
        def pick() -> ptr[def(int) -> int]: return twice
        def apply(f: ptr[def(int) -> int], n: int) -> int: return f(n)
        """);
    assertEquals(8, call("pick").execute(4).asInt());
    assertEquals(6, call("apply", member("twice"), 3).asInt());
    assertRefused("expected `ptr[def(int) -> int]`", () -> call("apply", member("pick"), 3));
  }

  @Test
  void outputIsFlushedWhenControlReturns() {
    eval("def show(n: int):\n  print(n, end=\"\")\n  assert n > 0\n");
    call("show", 1);
    assertEquals("1", out.toString(UTF_8));
    assertFault("assertion failed", () -> call("show", 0));
    assertEquals("10", out.toString(UTF_8));
  }

  @Test
  void warningsGoToTheErrorStream() {
    eval("import stdlib.stdio\nprintf(\"%s\", \"a\", 1)\n");
    assertTrue(err.toString(UTF_8).contains("warning"), err.toString(UTF_8));
  }
}
