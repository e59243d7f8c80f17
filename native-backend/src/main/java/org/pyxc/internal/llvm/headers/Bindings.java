package org.pyxc.internal.llvm.headers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.pyxc.internal.llvm.emit.OutputFile;

/// The Pyxc module for a C header.
///
/// @param remarks how it differs from the header; `text` ends with them too
/// @param isEmpty whether it declares nothing
/// @param headers every file that was read
public record Bindings(String text, List<Remark> remarks, boolean isEmpty, List<Path> headers) {
  /// Something that is left out, renamed or less exact than in C, with the reason.
  public record Remark(String name, String text) {
    @Override
    public String toString() {
      return name + ": " + text;
    }
  }

  /// Writes the module whole or not at all, and never over one of its headers.
  public void write(Path output) {
    OutputFile.refuseInputs(output, headers);
    OutputFile.write(output, text.getBytes(UTF_8), false);
  }
}
