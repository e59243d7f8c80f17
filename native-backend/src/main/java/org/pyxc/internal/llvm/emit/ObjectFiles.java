package org.pyxc.internal.llvm.emit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.llvm.Tool;
import org.pyxc.internal.source.SourceDecoder;

/// Reads object files that are inputs.
final class ObjectFiles {
  private ObjectFiles() {}

  /// Every name that the object defines or uses.
  static Set<String> symbolsOf(Path object) {
    boolean isEmpty;
    try (InputStream in = Files.newInputStream(object)) {
      isEmpty = in.read() < 0;
    } catch (IOException e) {
      throw new DiagnosticException(object + ": " + SourceDecoder.reasonOf(e));
    }
    // LLVM's iterators abort on a damaged symbol table, so its tool reads that in a process apart.
    Tool.Result listed =
        Tool.NM.run(
            List.of(
                "--extern-only",
                "--just-symbol-name",
                "--quiet",
                object.toAbsolutePath().toString()));
    if (isEmpty || listed.status() != 0) {
      throw new DiagnosticException(object + " is not a valid object file");
    }
    return new HashSet<>(listed.output().lines().toList());
  }
}
