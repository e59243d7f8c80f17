package org.pyxc.internal.llvm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;

/// Finds LLVM's libraries and tools on disk, unpacking each from its jar when first needed.
final class LlvmFiles {
  /// The system property that names a folder of already unpacked libraries and tools.
  private static final String FOLDER_PROPERTY = "pyxc.llvm.dir";

  private static final String RELEASE = "20.1.7-1.5.12";

  /// What the dynamic loader appends to the name of a library that another file depends on.
  private static final String LIBRARY_VERSION = ".20.1";

  private LlvmFiles() {}

  /// The path of a tool or library, with the libraries that it needs beside it.
  ///
  /// @param libraries such as `LLVM` for libLLVM.so
  static Path find(String name, String... libraries) {
    String given = System.getProperty(FOLDER_PROPERTY);
    try {
      if (given != null) {
        return provide(Path.of(given).toAbsolutePath(), name, libraries);
      }
      String release = "llvm-" + RELEASE + "-" + platform();
      Path cache = userCache();
      if (cache != null) {
        try {
          return provide(cache.resolve("pyxc").resolve(release), name, libraries);
        } catch (IOException _) {
          // A home folder may be read-only, as in many containers.
        }
      }
      return provide(privateTemporaryFolder().resolve(release), name, libraries);
    } catch (IOException e) {
      throw new DiagnosticException(
          Diagnostic.error(null, "cannot unpack LLVM: " + e.getMessage())
              .withHint(
                  "name a writable folder with the Java option -D" + FOLDER_PROPERTY + "=DIR"));
    }
  }

  private static Path provide(Path folder, String name, String[] libraries) throws IOException {
    for (String library : libraries) {
      String entry = "lib" + library + ".so";
      unpack(entry, folder.resolve(entry + LIBRARY_VERSION));
    }
    unpack(name, folder.resolve(name));
    return folder.resolve(name);
  }

  private static @Nullable Path userCache() {
    String cache = System.getenv("XDG_CACHE_HOME");
    if (cache != null && cache.startsWith("/")) {
      return Path.of(cache);
    }
    String home = System.getProperty("user.home");
    return home.startsWith("/") ? Path.of(home, ".cache") : null;
  }

  /// Code is loaded from it, so no other user may have made it or be able to write to it.
  private static Path privateTemporaryFolder() throws IOException {
    UserPrincipal user = Files.getOwner(Path.of("/proc/self"));
    Path folder =
        Path.of(System.getProperty("java.io.tmpdir"), "pyxc-" + user.getName()).toAbsolutePath();
    var ownerOnly = PosixFilePermissions.fromString("rwx------");
    Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
    var found = Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (!found.owner().equals(user) || !found.permissions().equals(ownerOnly)) {
      throw new IOException(folder + " is not private to this user");
    }
    return folder;
  }

  /// A file appears whole or not at all, so processes that start together need no lock.
  private static void unpack(String entry, Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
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
