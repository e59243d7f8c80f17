package org.pyxc.internal.llvm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;

/// Finds LLVM's libraries and tools on disk, unpacking each from its jar when first needed.
final class LlvmFiles {
  /// The system property that names a folder of already unpacked libraries and tools.
  static final String FOLDER_PROPERTY = "pyxc.llvm.dir";

  private static final String RELEASE = "20.1.7-1.5.12";

  /// What the loader appends to the name of a library that another file depends on.
  private static final String LIBRARY_VERSION = ".20.1";

  private LlvmFiles() {}

  /// The library `libNAME.so`, under the name by which the tools look for it.
  static Path library(String name) {
    String entry = "lib" + name + ".so";
    return file(entry, entry + LIBRARY_VERSION);
  }

  static Path file(String name) {
    return file(name, name);
  }

  private static Path file(String entry, String name) {
    IOException failure = null;
    for (Path folder : folders()) {
      Path file = folder.resolve(name);
      try {
        if (!Files.exists(file)) {
          unpack(entry, file);
        }
        return file;
      } catch (IOException e) {
        failure = failure == null ? e : failure;
      }
    }
    throw new DiagnosticException(
        Diagnostic.error(null, "cannot unpack LLVM's " + entry + ": " + failure)
            .withHint("name a writable folder with -D" + FOLDER_PROPERTY + "=DIR"));
  }

  private static List<Path> folders() {
    var folders = new ArrayList<Path>();
    String given = System.getProperty(FOLDER_PROPERTY);
    if (given != null) {
      folders.add(Path.of(given).toAbsolutePath());
      return folders;
    }
    String name = "llvm-" + RELEASE + "-" + platform();
    String cache = System.getenv("XDG_CACHE_HOME");
    if (cache != null && cache.startsWith("/")) {
      folders.add(Path.of(cache, "pyxc", name));
    }
    folders.add(Path.of(System.getProperty("user.home"), ".cache", "pyxc", name).toAbsolutePath());
    return folders;
  }

  /// A file appears whole or not at all, so processes that start together need no lock.
  private static void unpack(String entry, Path file) throws IOException {
    String resource = "org/bytedeco/llvm/" + platform() + "/" + entry;
    try (InputStream in = LlvmFiles.class.getClassLoader().getResourceAsStream(resource)) {
      if (in == null) {
        throw new DiagnosticException(
            Diagnostic.error(null, "LLVM's " + entry + " for " + platform() + " is not installed")
                .withHint(
                    "add org.bytedeco:llvm:" + RELEASE + ":" + platform() + " to the class path"));
      }
      Path partial =
          Files.createTempFile(Files.createDirectories(file.getParent()), entry, ".part");
      try {
        try (var out = Files.newOutputStream(partial)) {
          in.transferTo(out);
        }
        Files.setPosixFilePermissions(partial, PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    }
  }

  private static String platform() {
    String system = System.getProperty("os.name");
    if (!system.equals("Linux")) {
      throw new DiagnosticException("the LLVM back end runs on Linux only, and this is " + system);
    }
    return switch (System.getProperty("os.arch")) {
      case "amd64" -> "linux-x86_64";
      case "aarch64" -> "linux-arm64";
      case String other -> "linux-" + other;
    };
  }
}
