package org.pyxc.internal.truffle.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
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
  HostCallsTest() {
    super(
        Context.newBuilder("pyxc")
            .allowHostAccess(HostAccess.ALL)
            .allowPolyglotAccess(PolyglotAccess.ALL));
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
    assertFault("cannot call `pick`", () -> call("f"));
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
