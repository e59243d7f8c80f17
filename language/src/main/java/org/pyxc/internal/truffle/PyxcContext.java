package org.pyxc.internal.truffle;

import com.oracle.truffle.api.TruffleLanguage.Env;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.frontend.FrontendOptions;
import org.pyxc.internal.frontend.Session;
import org.pyxc.internal.frontend.SourceLoader;
import org.pyxc.internal.truffle.libc.CheckedCLibrary;
import org.pyxc.internal.truffle.memory.Memory;
import org.pyxc.internal.truffle.memory.ObjectTable;
import org.pyxc.internal.truffle.memory.Sites;
import org.pyxc.internal.truffle.nodes.FunctionTable;

/// One running instance of Pyxc: its memory, functions, globals and C library.
public final class PyxcContext {
  /// No call starts while the large local variables of those under way take more than this.
  private static final long MAX_STACK_BYTES = 1L << 30;

  private final PyxcLanguage language;
  private final Env env;
  private final Memory memory;
  private final ObjectTable objects;
  private final FunctionTable functions = new FunctionTable(this);
  private @Nullable Object[] links = new Object[0];
  private @Nullable CLibrary library;
  private @Nullable Session session;
  private long stackBytes;

  PyxcContext(PyxcLanguage language, Env env) {
    this.language = language;
    this.env = env;
    memory = new Memory(language.sites(), Long.MAX_VALUE);
    objects = memory.objects();
  }

  public Memory memory() {
    return memory;
  }

  public ObjectTable objects() {
    return objects;
  }

  public FunctionTable functions() {
    return functions;
  }

  public Sites sites() {
    return language.sites();
  }

  public CLibrary library() {
    if (library == null) {
      library =
          new CheckedCLibrary(
              new CEnvironment(
                  env,
                  memory,
                  functions,
                  env.getOptions().get(PyxcOptions.TERMINAL),
                  PyxcOptions.list(env, PyxcOptions.LIBRARIES),
                  PyxcOptions.list(env, PyxcOptions.LIBRARY_PATH)));
    }
    return library;
  }

  /// What was [linked][#link] under this number, if anything.
  public @Nullable Object linked(int number) {
    return number < links.length ? links[number] : null;
  }

  /// Records what a [PyxcLanguage#linkNumber] stands for here.
  public void link(int number, Object thing) {
    if (number >= links.length) {
      links = Arrays.copyOf(links, 2 * number + 16);
    }
    links[number] = thing;
  }

  /// Counts a call's local variables, unless the stack is full.
  public boolean growStack(long bytes) {
    if (stackBytes > MAX_STACK_BYTES) {
      return false;
    }
    stackBytes += bytes;
    return true;
  }

  public void shrinkStack(long bytes) {
    stackBytes -= bytes;
  }

  PyxcLanguage language() {
    return language;
  }

  Env env() {
    return env;
  }

  /// Checks the sources that are evaluated in this context.
  Session session() {
    if (session == null) {
      SourceLoader loader = env.isFileIOAllowed() ? new ContextLoader(env) : SourceLoader.none();
      session = Session.embedded(new FrontendOptions(null, loader));
    }
    return session;
  }

  void flush() {
    if (library != null) {
      library.flush();
    }
  }

  void close() {
    try {
      if (library != null) {
        library.close();
      }
    } finally {
      memory.close();
    }
  }
}
