package org.pyxc.tck.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.Test;

class HostCallsTest extends InContext {
  @Override
  Context.Builder configure(Context.Builder builder) {
    return builder.allowHostAccess(HostAccess.ALL).allowPolyglotAccess(PolyglotAccess.ALL);
  }

  private void bind(String name, Object function) {
    context.getPolyglotBindings().putMember(name, function);
  }

  @Test
  void aHostFunctionComesBeforeCsOfThatName() {
    var lines = new ArrayList<String>();
    bind("log", (Consumer<String>) lines::add);
    bind("sqrt", (DoubleUnaryOperator) x -> -x);
    eval("extern def log(text: ptr[int8])\nextern def sqrt(x: float) -> float\nlog(\"one\")\n");
    assertEquals(List.of("one"), lines);
    assertEquals(-4.0, eval("sqrt(4.0)").asDouble());
  }

  @Test
  void itMayBeBoundLateAndBoundAgain() {
    eval("extern def pick(a: int, b: int) -> int\ndef f() -> int: return pick(1, 2)\n");
    assertFault(
        checksMemory() ? "cannot call `pick`" : "undefined function `pick`", () -> call("f"));
    bind("pick", (LongBinaryOperator) Math::min);
    assertEquals(1, call("f").asInt());
    bind("pick", (LongBinaryOperator) Math::max);
    assertEquals(2, call("f").asInt());
  }

  @Test
  void stringsAndStructsPassBothWays() {
    bind("name", (Supplier<String>) () -> "Ada");
    bind("swap", (ProxyExecutable) a -> Map.of("x", a[0].getMember("y"), "y", a[0].getMember("x")));
    eval(
        """
        struct P:
          x: int
          y: int
        extern def name() -> ptr[int8]
        extern def swap(p: P) -> P
        print(name(), swap(P(1, 2)).x)
        """);
    assertEquals("Ada 2\n", out.toString(UTF_8));
  }

  @Test
  void everyKindOfArgumentArrives() {
    bind("show", (ProxyExecutable) a -> List.of(a).toString());
    bind("same", (ProxyExecutable) a -> a[0]);
    bind("half", (ProxyExecutable) a -> a[0].asFloat() / 2);
    eval(
        """
        struct Pair:
          a: float32
          b: int
        struct Wide:
          a: int
          b: float
          c: int8
        extern def show(a: int8, b: uint16, c: bool, d: float32, e: Pair, ...) -> ptr[int8]
        extern def same(w: Wide) -> Wide
        extern def half(x: float32) -> float32
        def halve(f: ptr[def(float32) -> float32]) -> float32: return f(3.0)
        print(show(-1, 65535, True, 0.5, Pair(1.5, -2), 7, 2.5, "x"), same(Wide(1, 2.0, -3)).c, halve(half))
        """);
    assertEquals(
        "[-1, 65535, true, 0.5, Pair(a=1.5, b=-2), 7, 2.5, x] -3 1.5\n", out.toString(UTF_8));
    assertEquals(2f, eval("half").execute(4).asFloat());
  }

  @Test
  void aLambdaPassesForAFunctionPointerAndMayBeKept() {
    eval(
        """
        var kept: ptr[def(int, int) -> int]
        def keep(f: ptr[def(int, int) -> int]) -> bool:
          var same = f == kept
          kept = f
          return same
        def apply() -> int: return kept(3, 4)
        """);
    LongBinaryOperator product = (a, b) -> a * b;
    assertFalse(call("keep", product).asBoolean());
    assertEquals(12, call("apply").asInt());
    assertTrue(call("keep", product).asBoolean());
    context.getBindings("pyxc").putMember("kept", (ProxyExecutable) a -> a[1]);
    assertEquals(4, call("apply").asInt());
    call("keep", (ProxyExecutable) _ -> "text");
    assertFault("the host function `callback#3` returned a wrong value", () -> call("apply"));
  }

  @Test
  void aLambdaCanOrderAnArray() {
    eval(
        """
        extern def qsort(base: ptr[int32], n: int, size: int, by: ptr[def(ptr[int32], ptr[int32]) -> int32]) -> None
        """);
    int[] numbers = {1, 3, 2};
    ProxyExecutable descending =
        a -> a[1].getArrayElement(0).asInt() - a[0].getArrayElement(0).asInt();
    eval(
        "def sort(a: ptr[int32], by: ptr[def(ptr[int32], ptr[int32]) -> int32]): qsort(a, 3, 4, by)");
    call("sort", numbers, descending);
    assertArrayEquals(new int[] {3, 2, 1}, numbers);
  }

  @Test
  void aLaterDefinitionComesBeforeTheHost() {
    bind("answer", (Supplier<Integer>) () -> 1);
    eval("extern def answer() -> int\ndef ask() -> int: return answer()\n");
    assertEquals(1, call("ask").asInt());
    eval("def answer() -> int: return 2");
    assertEquals(2, call("ask").asInt());
  }

  @Test
  void outputIsFlushedBeforeTheHostRuns() {
    bind("seen", (Supplier<Integer>) out::size);
    assertEquals(3, eval("extern def seen() -> int\nprint(\"ab\")\nseen()\n").asInt());
  }

  @Test
  void aWrongResultIsAFaultAtTheCall() {
    bind("half", (Supplier<Double>) () -> 0.5);
    PolyglotException fault =
        assertFault(
            "the host function `half` returned a wrong value: expected `int`, but got 0.5",
            () -> eval("extern def half() -> int\nhalf()\n"));
    assertEquals(2, fault.getSourceLocation().getStartLine());
  }

  @Test
  void theHostsExceptionComesThrough() {
    var failure = new IllegalStateException();
    bind(
        "fail",
        (Runnable)
            () -> {
              throw failure;
            });
    var thrown =
        assertThrows(PolyglotException.class, () -> eval("extern def fail() -> None\nfail()\n"));
    assertSame(failure, thrown.asHostException());
    assertEquals(2, eval("1 + 1").asInt());
  }

  @Test
  void theHostMayCallBack() {
    bind("again", (ProxyExecutable) a -> call("count", a[0]));
    eval(
        "extern def again(n: int) -> int\ndef count(n: int) -> int:\n  if n == 0: return 0\n  return 1 + again(n - 1)\n");
    assertEquals(10, call("count", 10).asInt());
    assertTrue(
        assertThrows(PolyglotException.class, () -> call("count", -1)).isResourceExhausted());
    assertEquals(3, call("count", 3).asInt());
  }
}
