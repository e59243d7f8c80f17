package org.pyxc.internal.llvm.headers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.source.SourceDecoder;

/// A request to translate a C header to a Pyxc module.
///
/// @param header a file, or else a name to look for in the include folders
/// @param includeFolders searched before the system's
/// @param definitions macros, each as `NAME` or `NAME=VALUE`
/// @param globs the names wanted from the header and all that it includes; if there are none, all
///   of the header's own
public record Bindgen(
    Path header, List<Path> includeFolders, List<String> definitions, List<Glob> globs) {
  public Bindgen {
    includeFolders = List.copyOf(includeFolders);
    definitions = List.copyOf(definitions);
    globs = List.copyOf(globs);
  }

  /// The caller provides a deep stack.
  ///
  /// @throws DiagnosticException if the header is missing or has errors
  public Bindings generate() {
    try (var source = new HeaderSource(this);
        TranslationUnit unit = source.parse()) {
      return new HeaderTranslator(unit, globs)
          .translate(source, String.valueOf(header.getFileName()));
    } catch (IOException e) {
      throw new DiagnosticException(
          "cannot work in "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + SourceDecoder.reasonOf(e));
    }
  }
}
