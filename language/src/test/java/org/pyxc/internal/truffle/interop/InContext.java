package org.pyxc.internal.truffle.interop;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.function.Executable;

/// Gives each test a default context, whose streams it can read.
abstract class InContext {
  final ByteArrayOutputStream out = new ByteArrayOutputStream();
  final ByteArrayOutputStream err = new ByteArrayOutputStream();
  final Context context;

  InContext(Context.Builder builder) {
    context = builder.out(out).err(err).option("engine.WarnInterpreterOnly", "false").build();
  }

  InContext() {
    this(Context.newBuilder("pyxc"));
  }

  @AfterEach
  void close() {
    context.close();
  }

  Value eval(String source) {
    return context.eval("pyxc", source);
  }

  Value member(String name) {
    return context.getBindings("pyxc").getMember(name);
  }

  Value call(String name, @Nullable Object... arguments) {
    return member(name).execute(arguments);
  }

  static PolyglotException assertFault(String start, Executable action) {
    PolyglotException fault = assertThrows(PolyglotException.class, action);
    assertTrue(String.valueOf(fault.getMessage()).startsWith(start), fault.getMessage());
    assertTrue(fault.isGuestException() && !fault.isInternalError());
    return fault;
  }

  static void assertRefused(String part, Executable action) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(String.valueOf(message).contains(part), message);
  }
}
