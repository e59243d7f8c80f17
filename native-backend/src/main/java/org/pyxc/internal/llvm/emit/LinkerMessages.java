package org.pyxc.internal.llvm.emit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.engine.LibrarySearch;
import org.pyxc.internal.llvm.LinkErrors;
import org.pyxc.internal.llvm.Tool;

/// Turns what lld prints into diagnostics that point into the source.
final class LinkerMessages {
  /// An error's first line, and the lines of detail after it.
  private static final Pattern ERROR = Pattern.compile("(?m)^\\S*lld: error: (.*)((?:\n>>>.*)*)");

  private static final Pattern OBJECT =
      Pattern.compile(
          "(?m)^>>> +(?:referenced by |defined at |defined in )?(?:\\./)?(.+?\\.(?i:o|obj)\\)?)(?::\\(.*)?$");
  private static final String UNDEFINED = "undefined symbol: ";
  private static final String DUPLICATE = "duplicate symbol: ";
  private static final String NO_LIBRARY = "unable to find library -l";

  private final ProgramSymbols symbols;
  private final String programObject;

  /// @param programObject the temporary file of the Pyxc code, which means nothing to the user
  LinkerMessages(ProgramSymbols symbols, Path programObject) {
    this.symbols = symbols;
    this.programObject = programObject.toString();
  }

  static Diagnostic noEntryPoint() {
    return Diagnostic.error(null, "no entry point: an executable needs a `main` function")
        .withHint("define `main`, or use `--emit obj` for code that another program calls");
  }

  /// Throws the errors of a failed link.
  void report(Tool.Result result) {
    var errors = new ArrayList<Diagnostic>();
    Matcher error = ERROR.matcher(result.output());
    while (error.find()) {
      errors.add(translate(error.group(1), objectsIn(error.group(2))));
    }
    if (errors.isEmpty()) {
      errors.add(
          Diagnostic.error(
              null,
              "the linker failed with status " + result.status() + ": " + result.output().strip()));
    }
    LinkErrors.throwInOrder(errors.stream().distinct().toList());
  }

  private List<String> objectsIn(String details) {
    return OBJECT
        .matcher(details)
        .results()
        .map(match -> match.group(1))
        .filter(name -> !name.equals(programObject))
        .distinct()
        .toList();
  }

  private Diagnostic translate(String message, List<String> objects) {
    if (message.equals(UNDEFINED + "main")) {
      return noEntryPoint();
    } else if (message.startsWith(UNDEFINED)) {
      String name = message.substring(UNDEFINED.length());
      return withObjects(
          LinkErrors.undefined(name, symbols.useOf(name)), "it is used in ", objects);
    } else if (message.startsWith(DUPLICATE)) {
      String name = message.substring(DUPLICATE.length());
      var duplicate =
          Diagnostic.error(
              symbols.definitionOf(name),
              "duplicate symbol `" + name + "`: it is defined more than once");
      return withObjects(duplicate, "it is defined in ", objects);
    } else if (message.startsWith(NO_LIBRARY)) {
      return LibrarySearch.notFound(message.substring(NO_LIBRARY.length()));
    } else if (message.contains("out of range") && message.contains(".bss")) {
      return Diagnostic.error(null, "the globals of an executable must fit in 2 GiB")
          .withHint("allocate the largest with `calloc`");
    }
    return Diagnostic.error(null, "cannot link: " + message.replace(programObject, "the program"));
  }

  private static Diagnostic withObjects(
      Diagnostic diagnostic, String relation, List<String> objects) {
    return objects.isEmpty()
        ? diagnostic
        : diagnostic.withNote(null, relation + String.join(" and ", objects));
  }
}
