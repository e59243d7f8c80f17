package org.pyxc.tck.embedding;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/// Runs each test on each back end, in a context whose streams it can read.
@ParameterizedClass
@ValueSource(strings = {"truffle", "llvm"})
abstract class InContext {
  final ByteArrayOutputStream out = new ByteArrayOutputStream();
  final ByteArrayOutputStream err = new ByteArrayOutputStream();
  @Parameter String backend;
  Context context;

  /// A default context, with no more rights than the back end needs.
  static Context.Builder builder(String backend) {
    return Context.newBuilder("pyxc")
        .option("pyxc.Backend", backend)
        .allowNativeAccess(backend.equals("llvm"));
  }

  Context.Builder configure(Context.Builder builder) {
    return builder;
  }

  @BeforeEach
  void open() {
    context = configure(builder(backend)).out(out).err(err).build();
  }

  boolean checksMemory() {
    return backend.equals("truffle");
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
