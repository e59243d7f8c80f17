package org.pyxc.internal.launcher;

import java.util.Locale;
import org.pyxc.internal.launcher.options.UsageException;

/// What an input of a linked output is, by its suffix in either letter case.
enum InputKind {
  SOURCE,
  OBJECT;

  static InputKind of(String name) {
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".pyxc" -> SOURCE;
      case ".o", ".obj" -> OBJECT;
      default ->
          throw new UsageException(
              "unsupported input `" + name + "`",
              "the inputs of an executable end in .pyxc, .o or .obj");
    };
  }
}
