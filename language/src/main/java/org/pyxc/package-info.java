/// Pyxc as a Polyglot language. It has no Java classes to call: run it through
/// `org.graalvm.polyglot.Context`.
///
/// ```java
/// try (Context context = Context.create("pyxc")) {
///   context.eval("pyxc", "def twice(n: int) -> int: return 2 * n");
///   long answer = context.getBindings("pyxc").invokeMember("twice", 21).asLong();
/// }
/// ```
///
/// Packages under `org.pyxc.internal` may change in any release.
package org.pyxc;
