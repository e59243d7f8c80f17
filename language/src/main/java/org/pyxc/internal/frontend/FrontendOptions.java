package org.pyxc.internal.frontend;

import org.jspecify.annotations.Nullable;
import org.pyxc.internal.source.Dialect;

/// How sources are checked.
///
/// @param dialect that of the named inputs or of the session, or null to detect it. An imported
///   file's is always detected.
public record FrontendOptions(@Nullable Dialect dialect, SourceLoader loader) {
  /// Detects the dialect and imports from the host's files.
  public static FrontendOptions defaults() {
    return new FrontendOptions(null, SourceLoader.files());
  }
}
