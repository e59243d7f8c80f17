package org.pyxc.internal.truffle.foreign;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pyxc.internal.truffle.Fault;

/// Finds symbols in the libraries named with `-l`, and then in the system's C and maths libraries.
@SuppressWarnings("restricted")
final class SharedLibraries {
  /// Parts of the C library, which is always there.
  private static final Set<String> BUILT_IN = Set.of("c", "m", "dl", "pthread", "rt", "util");

  private static final int MAX_SCRIPT_BYTES = 1 << 14;
  private static final int MAX_SCRIPT_DEPTH = 8;

  private final Arena arena;
  private final List<Path> folders = new ArrayList<>();
  private final List<SymbolLookup> lookups = new ArrayList<>();

  SharedLibraries(List<String> names, List<String> directories, Arena arena) {
    this.arena = arena;
    String multiarch = System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu";
    directories.forEach(directory -> folders.add(Path.of(directory)));
    for (String system :
        List.of("/usr/local/lib", "/usr/lib/" + multiarch, "/usr/lib64", "/usr/lib")) {
      folders.add(Path.of(system));
    }
    for (String name : names) {
      try {
        load(name, 0);
      } catch (IOException | IllegalArgumentException e) {
        throw new Fault("cannot load library `" + name + "`: " + e.getMessage());
      }
    }
    lookups.add(Linker.nativeLinker().defaultLookup());
  }

  /// The address of a symbol, or 0.
  long find(String name) {
    for (SymbolLookup lookup : lookups) {
      Optional<MemorySegment> symbol = lookup.find(name);
      if (symbol.isPresent()) {
        return symbol.get().address();
      }
    }
    return 0;
  }

  private void load(String name, int depth) throws IOException {
    if (!BUILT_IN.contains(name)) {
      loadFile(name.startsWith(":") ? name.substring(1) : System.mapLibraryName(name), depth);
    }
  }

  private void loadFile(String fileName, int depth) throws IOException {
    for (Path folder : folders) {
      Path file = folder.resolve(fileName);
      if (Files.isRegularFile(file)) {
        open(file, depth);
        return;
      }
    }
    try {
      lookups.add(SymbolLookup.libraryLookup(fileName, arena));
    } catch (IllegalArgumentException e) {
      throw new IOException("found no " + fileName + "; name its folder with -L", e);
    }
  }

  /// A file that is named like a library may be a linker script that lists the real ones.
  private void open(Path file, int depth) throws IOException {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(MAX_SCRIPT_BYTES), StandardCharsets.UTF_8);
    }
    if (text.indexOf(0) >= 0) {
      lookups.add(SymbolLookup.libraryLookup(file, arena));
      return;
    }
    if (depth == MAX_SCRIPT_DEPTH || !(text.contains("GROUP") || text.contains("INPUT"))) {
      throw new IOException(file + " is not a shared library");
    }
    for (String word : text.replaceAll("(?s)/\\*.*?\\*/", " ").split("[\\s(),]+", -1)) {
      if (word.startsWith("-l")) {
        load(word.substring(2), depth + 1);
      } else if (word.contains(".so")) {
        loadFile(word, depth + 1);
      }
    }
  }
}
