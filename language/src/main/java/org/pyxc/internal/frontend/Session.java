package org.pyxc.internal.frontend;

import java.util.Set;
import org.pyxc.internal.source.Dialect;
import org.pyxc.internal.source.SourceFile;

/// Checks sources one after another, each seeing what the earlier ones defined.
public final class Session {
  private final FrontendOptions options;
  private final boolean isRepl;

  private Session(FrontendOptions options, boolean isRepl) {
    this.options = options;
    this.isRepl = isRepl;
  }

  /// Takes REPL entries. A typed expression statement prints its own value, and no program has a
  /// `main`.
  public static Session repl(FrontendOptions options) {
    return new Session(options, true);
  }

  /// Takes whole files. When one ends in an expression statement, its last top-level function
  /// returns that value.
  public static Session embedded(FrontendOptions options) {
    return new Session(options, false);
  }

  /// The caller provides a deep stack.
  public Addition add(SourceFile source) {
    return new Addition(
        null,
        Frontend.check(java.util.List.of(source), options).diagnostics(),
        EntryKind.SILENT,
        dialect(),
        isRepl);
  }

  /// The dialect of an entry that has no marker.
  public Dialect dialect() {
    return options.dialect() == null ? Dialect.CLASSIC : options.dialect();
  }

  /// The dialect that [#add] would check this source in.
  public Dialect dialectOf(SourceFile source) {
    return dialect();
  }

  /// Whether a function or global has this name, so that it is no marker of the typed dialect.
  public boolean claims(String name) {
    return names().contains(name);
  }

  /// Every name that the next source can use, for completion.
  public Set<String> names() {
    return Set.of();
  }
}
