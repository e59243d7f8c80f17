package org.pyxc.tck.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;

class ErrorsTest extends InContext {
  private static List<String> guestStack(PolyglotException error) {
    var frames = new ArrayList<String>();
    for (PolyglotException.StackFrame frame : error.getPolyglotStackTrace()) {
      if (frame.isGuestFrame()) {
        frames.add(frame.getRootName() + ":" + frame.getSourceLocation().getStartLine());
      }
    }
    return frames;
  }

  @Test
  void aFaultHasTheUsersPlaceAndStack() {
    assumeTrue(checksMemory());
    eval("def inner(p: ptr[int8]):\n  print(p + 9)\ndef outer():\n  inner(\"a\")\n");
    PolyglotException fault = assertFault("out of bounds", () -> call("outer"));
    assertEquals(2, fault.getSourceLocation().getStartLine());
    assertEquals(List.of("inner:2", "outer:4"), guestStack(fault));
    assertFalse(fault.isSyntaxError() || fault.isExit() || fault.isResourceExhausted());
  }

  @Test
  void aFaultNamesItsFunctionAndLine() {
    eval(
        "def ratio(n: int) -> int:\n  return 8 / n\ndef outer(n: int) -> int:\n  assert n >= 0\n  return ratio(n)\n");
    PolyglotException fault = assertFault("division by zero", () -> call("outer", 0));
    assertEquals(2, fault.getSourceLocation().getStartLine());
    assertEquals("ratio:2", guestStack(fault).getFirst());
    assertEquals(List.of("outer:4"), guestStack(assertFault("assertion", () -> call("outer", -1))));
    assertEquals(4, call("outer", 2).asInt());
  }

  @Test
  void onlyASourceThatStopsTooEarlyIsIncomplete() {
    for (String source : List.of("def f() -> int:", "def f() -> int:\n", "(1 +", "def g(x):\n")) {
      var error = assertThrows(PolyglotException.class, () -> eval(source));
      assertTrue(error.isSyntaxError() && error.isIncompleteSource(), source);
    }
    for (String source : List.of("1 + )", "var x: int = y", "\0\0\0")) {
      var error = assertThrows(PolyglotException.class, () -> eval(source));
      assertTrue(error.isSyntaxError() && !error.isIncompleteSource(), source);
    }
  }

  @Test
  void exitEndsOnlyTheCall() {
    var exit =
        assertThrows(
            PolyglotException.class, () -> eval("import stdlib.stdlib\nprint(1)\nexit(3)\n"));
    assertTrue(exit.isExit());
    assertEquals(3, exit.getExitStatus());
    assertEquals("1\n", out.toString(UTF_8));
    assertEquals(2, eval("abs(-2)").asInt());
  }

  @Test
  void anAbortHasItsPlaceAndStack() {
    assumeTrue(checksMemory());
    eval("import stdlib.stdlib\ndef inner():\n  abort()\ndef outer():\n  inner()\n");
    var exit = assertThrows(PolyglotException.class, () -> call("outer"));
    assertEquals(3, exit.getSourceLocation().getStartLine());
    assertEquals(List.of("inner:3", "outer:5"), guestStack(exit));
  }

  @Test
  void theMessageSaysWhereABlockWasAllocatedAndFreed() {
    assumeTrue(checksMemory());
    PolyglotException fault =
        assertFault(
            "use after free",
            () -> eval("import stdlib.stdlib\nvar p = malloc(8)\nfree(p)\np[0]\n"));
    assertLinesMatch(
        List.of("use after free: .*", ".*:2:9: note: .*allocated.*", ".*:3:1: note: .*freed.*"),
        fault.getMessage().lines().toList());
  }

  @Test
  void endlessRecursionExhaustsTheStackAndLeavesTheContextUsable() {
    eval("def down(n: int) -> int:\n  if n == 0: return 0\n  return 1 + down(n - 1)\n");
    PolyglotException error = assertFault("stack overflow", () -> call("down", -1));
    assertTrue(error.isResourceExhausted());
    assertNotNull(error.getSourceLocation());
    assertEquals(
        checksMemory() ? "down:3" : "down:1", guestStack(error).get(checksMemory() ? 1 : 0));
    assertEquals(10, call("down", 10).asInt());
  }

  @Test
  void parseChecksAndRunsNothing() {
    assertTrue(
        assertThrows(PolyglotException.class, () -> context.parse("pyxc", "var a: int = b"))
            .isSyntaxError());
    Value first = context.parse("pyxc", "var a: int = 1\ndef f() -> int: return a\nf()");
    Value second = context.parse("pyxc", "var b: int = 2\nb");
    assertNull(member("a"));
    assertThrows(PolyglotException.class, () -> eval("var c: int = b"));
    assertEquals(2, second.execute().asInt());
    assertEquals(1, first.execute().asInt());
    assertEquals(3, eval("f() + b").asInt());
  }

  @Test
  void deepSourcesNeedNoDeepThread() throws Exception {
    var task =
        new FutureTask<>(
            () -> {
              assertEquals(
                  1,
                  eval("var a: int = " + "(".repeat(1900) + "1" + ")".repeat(1900) + "\na")
                      .asInt());
              return eval("a" + " + a".repeat(90_000)).asInt();
            });
    new Thread(null, task, "shallow", 1 << 20).start();
    assertEquals(90_001, task.get());
  }
}
