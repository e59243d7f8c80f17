package org.pyxc.internal.llvm.headers;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.regex.PatternSyntaxException;

/// A shell pattern for names, with `*`, `?`, `[a-z]` and `{a,b}`.
public final class Glob {
  private final String text;
  private final PathMatcher matcher;

  /// @throws PatternSyntaxException if it is malformed
  public Glob(String text) {
    this.text = text;
    matcher = FileSystems.getDefault().getPathMatcher("glob:" + text);
  }

  boolean matches(String name) {
    return matcher.matches(Path.of(NameSpace.plain(name)));
  }

  @Override
  public String toString() {
    return text;
  }
}
