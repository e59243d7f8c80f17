package org.pyxc.internal.truffle.foreign;

import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.engine.LibrarySearch;
import org.pyxc.internal.truffle.Fault;

/// Finds symbols in the libraries named with `-l`, and then in the system's C and maths libraries.
final class SharedLibraries {
  private final List<SymbolLookup> lookups = new ArrayList<>();

  @SuppressWarnings("restricted")
  SharedLibraries(List<String> names, List<String> directories, Arena arena) {
    try {
      for (Path file : LibrarySearch.find(names, directories.stream().map(Path::of).toList())) {
        lookups.add(SymbolLookup.libraryLookup(file, arena));
      }
    } catch (DiagnosticException e) {
      Diagnostic error = e.diagnostics().getFirst();
      throw new Fault(
          new Diagnostic(
              Diagnostic.Severity.RUNTIME_ERROR, null, error.message(), error.notes(), List.of()));
    } catch (IllegalArgumentException e) {
      throw new Fault("cannot load a library named with `-l`: " + e.getMessage());
    }
    lookups.add(Linker.nativeLinker().defaultLookup());
  }

  /// Whether a symbol is the system's own, and no other library's of the same name.
  boolean isOfSystem(String name) {
    return lookups.getLast().find(name).filter(own -> own.address() == find(name)).isPresent();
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
}
