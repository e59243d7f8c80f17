package org.pyxc.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotAccess;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;

/// Pyxc and GraalJS in one context.
class JavaScriptTest {
  @Test
  void eachLanguageCallsTheOther() {
    try (var context =
        Context.newBuilder("js", "pyxc").allowPolyglotAccess(PolyglotAccess.ALL).build()) {
      Value shared = context.getPolyglotBindings();
      shared.putMember(
          "shout", context.eval("js", "s => s.toUpperCase() + s.length + typeof s + (s === 'hi')"));
      shared.putMember("mirror", context.eval("js", "p => ({x: p.y, y: p.x})"));
      shared.putMember("fail", context.eval("js", "() => { throw new Error('from js') }"));
      context.eval(
          "pyxc",
          """
          struct Point:
            x: float
            y: float
          extern def shout(s: ptr[int8]) -> ptr[int8]
          extern def mirror(p: Point) -> Point
          extern def fail() -> None
          def greet() -> ptr[int8]: return shout("hi")
          def turn(p: Point) -> Point: return mirror(p)
          def scale(a: ptr[float], n: int):
            for i in range(n): a[i] *= 2.0
          def largest() -> uint64: return ~uint64(0)
          def ratio(n: int) -> int: return 8 / n
          def relay(): fail()
          """);
      context.getBindings("js").putMember("pyxc", context.getBindings("pyxc"));
      Value results =
          context.eval(
              "js",
              """
          const typed = new Float64Array([1, 2.5]), plain = [3, 4];
          pyxc.scale(typed, 2);
          pyxc.scale(plain, 2);
          const caught = f => { try { f() } catch (e) { return e.message } };
          [pyxc.greet(), pyxc.turn({x: 1, y: 2}).x, new pyxc.Point(3, 4).y, typed, plain,
           BigInt(pyxc.largest()), pyxc.ratio(2) + 1, caught(() => pyxc.ratio(0)), caught(pyxc.relay)].join('|')
          """);
      assertEquals(
          "HI2stringtrue|2|4|2,5|6,8|18446744073709551615|5|division by zero|from js",
          results.asString());
    }
  }
}
