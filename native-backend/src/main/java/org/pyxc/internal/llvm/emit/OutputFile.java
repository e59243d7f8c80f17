package org.pyxc.internal.llvm.emit;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.source.SourceDecoder;

/// Writes an output so that it appears whole or not at all.
public final class OutputFile {
  private OutputFile() {}

  public static void refuseInputs(Path output, List<Path> inputs) {
    try {
      for (Path input : inputs) {
        if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
          throw new DiagnosticException(
              Diagnostic.error(null, "the output " + output + " is also an input")
                  .withHint("give the output another name"));
        }
      }
    } catch (IOException e) {
      throw unwritable(output, e);
    }
  }

  /// Whether two outputs, which need not exist yet, would be one file.
  public static boolean isSame(Path first, Path second) {
    try {
      return first.toFile().getCanonicalFile().equals(second.toFile().getCanonicalFile());
    } catch (IOException e) {
      throw unwritable(first, e);
    }
  }

  public static void write(Path output, byte[] content, boolean isExecutable) {
    try {
      if (!Files.exists(output)) {
        replace(output.toAbsolutePath(), content, isExecutable);
      } else if (!Files.isRegularFile(output) || isDescriptor(output)) {
        Files.write(output, content); // A device or a pipe must stay what it is.
      } else if (Files.isWritable(output)) {
        replace(output.toRealPath(), content, isExecutable);
      } else {
        throw new AccessDeniedException(output.toString());
      }
    } catch (IOException e) {
      throw unwritable(output, e);
    }
  }

  /// Whether it is a name such as /dev/stdout, behind which any open file may lie.
  private static boolean isDescriptor(Path output) {
    Path path = output.toAbsolutePath().normalize();
    return Files.isSymbolicLink(path) && (path.startsWith("/dev") || path.startsWith("/proc"));
  }

  private static void replace(Path output, byte[] content, boolean isExecutable)
      throws IOException {
    // The umask narrows these, as it does for a C compiler's output.
    var permissions = PosixFilePermissions.fromString(isExecutable ? "rwxrwxrwx" : "rw-rw-rw-");
    Path partial =
        Files.createTempFile(
            output.getParent(),
            ".pyxc",
            ".part",
            PosixFilePermissions.asFileAttribute(permissions));
    try {
      Files.write(partial, content);
      Files.move(partial, output, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static DiagnosticException unwritable(Path output, IOException cause) {
    return new DiagnosticException("cannot write " + output + ": " + SourceDecoder.reasonOf(cause));
  }
}
