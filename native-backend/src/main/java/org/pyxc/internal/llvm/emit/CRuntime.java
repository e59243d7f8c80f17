package org.pyxc.internal.llvm.emit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.engine.LibrarySearch;
import org.pyxc.internal.llvm.Platform;
import org.pyxc.toolchain.Target;

/// The system's files that a C executable is linked with.
///
/// @param folder holds the start files and the C library's development files
/// @param loader the path of the dynamic loader on the machine that runs the executable
record CRuntime(Path folder, String loader) {
  private static final List<String> FILES =
      List.of("Scrt1.o", "crti.o", "crtn.o", "libc.so", "libm.so");

  /// Where the target's libraries are on this machine.
  static List<Path> systemFolders(Target target) {
    Platform platform = Platform.of(target);
    if (platform == Platform.host()) {
      return LibrarySearch.systemFolders(platform.architecture());
    }
    String triple = platform.shortTriple();
    var folders =
        new ArrayList<>(List.of(Path.of("/usr", triple, "lib"), Path.of("/usr/lib", triple)));
    LibrarySearch.gccFolder(Path.of("/usr/lib/gcc-cross"), platform.architecture())
        .ifPresent(folders::add);
    return folders;
  }

  /// @throws DiagnosticException if the folders lack them
  static CRuntime find(Target target, List<Path> folders) {
    Platform platform = Platform.of(target);
    for (Path folder : folders) {
      if (FILES.stream().allMatch(name -> Files.exists(folder.resolve(name)))) {
        return new CRuntime(folder, platform.loader());
      }
    }
    throw new DiagnosticException(
        Diagnostic.error(
                null,
                "cannot link: the C library's development files ("
                    + String.join(", ", FILES)
                    + ") are not installed")
            .withHint(
                platform == Platform.host()
                    ? "install `libc6-dev` on Debian or Ubuntu, or `glibc-devel` on Fedora or SUSE"
                    : "install `" + platform.crossLibcPackage() + "` on Debian or Ubuntu"));
  }

  String file(String name) {
    return folder.resolve(name).toString();
  }
}
