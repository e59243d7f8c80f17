package org.pyxc.internal.llvm;

import java.nio.file.Path;
import java.util.List;

/// The C libraries that a program uses besides libc and libm.
///
/// @param names as given to `-l`
/// @param folders as given to `-L`, searched before the system's
public record Libraries(List<String> names, List<Path> folders) {
  public static final Libraries NONE = new Libraries(List.of(), List.of());

  public Libraries {
    names = List.copyOf(names);
    folders = List.copyOf(folders);
  }
}
