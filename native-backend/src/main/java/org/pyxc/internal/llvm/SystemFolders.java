package org.pyxc.internal.llvm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Where Linux distributions keep their C libraries.
public final class SystemFolders {
  private SystemFolders() {}

  /// Those that exist, in the order of a search.
  public static List<Path> libraries(Target target) {
    String multiarch = target.architecture() + "-linux-gnu";
    var folders = new ArrayList<Path>();
    for (String prefix : List.of("/usr/local", "/usr", "")) {
      for (String name : List.of("/lib/" + multiarch, "/lib64", "/lib")) {
        Path folder = Path.of(prefix + name);
        if (Files.isDirectory(folder)) {
          folders.add(folder);
        }
      }
    }
    return folders;
  }

  /// The first file of that name in the folders, if there is one.
  public static @Nullable Path find(List<Path> folders, String name) {
    for (Path folder : folders) {
      Path file = folder.resolve(name);
      if (Files.isRegularFile(file)) {
        return file;
      }
    }
    return null;
  }
}
