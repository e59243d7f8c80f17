package org.pyxc.internal.frontend;

/// What a REPL entry is, which settles the status lines that follow it.
public enum EntryKind {
  FUNCTION,
  EXTERN,
  /// Any typed statement, or a classic one whose value is shown: an expression, a `for`, or an `if`
  /// that ends in `else`.
  EXPRESSION,
  STRUCT,
  CLASS,
  TRAIT,
  UNION,
  ENUM,
  IMPL,
  ALIAS,
  /// What gets no status line: an import, any other classic statement, or nothing at all.
  SILENT
}
