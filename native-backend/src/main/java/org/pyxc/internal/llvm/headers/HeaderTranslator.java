package org.pyxc.internal.llvm.headers;

import static org.bytedeco.llvm.global.clang.clang_getFileName;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.frontend.Frontend;
import org.pyxc.internal.source.Glob;
import org.pyxc.internal.tree.Scalar;

/// Translates the declarations of a parsed header that are asked for.
final class HeaderTranslator {
  private static final int LINE_WIDTH = 100;

  /// A compiler must know that these return twice.
  private static final Set<String> RETURN_TWICE =
      Set.of("setjmp", "_setjmp", "sigsetjmp", "__sigsetjmp", "vfork", "getcontext");

  private final List<Cursor> cursors;
  private final Selection selection;
  private final Layouts layouts = new Layouts();
  private final LayoutCheck check = new LayoutCheck();
  private final ImportedModules imported;
  private final ModuleText module;
  private final TypeTranslator types;

  /// Every declaration of each function, in order.
  private final Map<String, List<Cursor>> functions = new LinkedHashMap<>();

  private final Set<String> boundSymbols = new HashSet<>();
  private final Set<String> linkedNames = new HashSet<>();

  HeaderTranslator(TranslationUnit unit, List<Glob> globs, ImportedModules imported) {
    this.imported = imported;
    cursors = new ArrayList<>();
    unit.cursors().forEach(this::collect);
    selection = new Selection(unit, cursors, globs);
    var typedefs = new HashMap<String, Cursor>();
    var cNames = new HashSet<String>();
    for (Cursor cursor : cursors) {
      String name = cursor.name();
      cNames.add(name);
      switch (cursor.kind()) {
        case TYPEDEF -> typedefs.put(name, cursor);
        case FUNCTION -> functions.computeIfAbsent(name, _ -> new ArrayList<>()).add(cursor);
        case VARIABLE -> linkedNames.add(name);
        case ENUM -> cursor.enumerators().forEach(enumerator -> cNames.add(enumerator.name()));
        default -> {}
      }
    }
    linkedNames.addAll(functions.keySet());
    module = new ModuleText(cNames, imported);
    types = new TypeTranslator(module, layouts, selection, typedefs, check);
  }

  /// A type that is defined inside a record is at file scope too.
  private void collect(Cursor cursor) {
    Cursor.Kind kind = cursor.kind();
    if (kind != Cursor.Kind.OTHER) {
      cursors.add(cursor);
    }
    if (kind == Cursor.Kind.STRUCT || kind == Cursor.Kind.UNION) {
      cursor.children().forEach(this::collect);
    }
  }

  Bindings translate(HeaderSource source, String headerName) throws IOException {
    List<List<Cursor>> wanted =
        functions.values().stream().filter(all -> all.stream().anyMatch(selection::wants)).toList();
    wanted.forEach(all -> module.reserveFunction(all.getLast().symbol()));
    var macros = new LinkedHashSet<String>();
    for (Cursor cursor : cursors) {
      if (cursor.kind() == Cursor.Kind.MACRO && selection.wants(cursor)) {
        macros.add(cursor.name());
      }
    }
    // Macros go first because one hides an enumerator of its name.
    new MacroConstants(source, module, linkedNames).define(macros);
    cursors.forEach(this::translate);
    wanted.forEach(this::function);
    String text = module.render(headerName);
    check.verify(imported.asSibling(text));
    return new Bindings(text, module.remarks(), module.isEmpty(), includedFiles());
  }

  private List<Path> includedFiles() {
    var files = new LinkedHashSet<>(imported.files());
    for (Cursor cursor : cursors) {
      if (cursor.kind() == Cursor.Kind.INCLUSION) {
        try {
          files.add(Path.of(LibClang.take(clang_getFileName(cursor.includedFile()))));
        } catch (InvalidPathException _) {
          // The locale cannot spell it, so no output can have its name either.
        }
      }
    }
    return List.copyOf(files);
  }

  private void translate(Cursor cursor) {
    switch (cursor.kind()) {
      case TYPEDEF, STRUCT, UNION -> {
        if (selection.wants(cursor) && (cursor.kind() == Cursor.Kind.TYPEDEF || cursor.hasTag())) {
          types.define(cursor);
        }
      }
      case ENUM -> enumeration(cursor);
      case VARIABLE -> {
        if (selection.wants(cursor)) {
          variable(cursor);
        }
      }
      default -> {}
    }
  }

  private void enumeration(Cursor declaration) {
    List<Cursor> wanted = declaration.enumerators().stream().filter(selection::wants).toList();
    if (declaration.name().isEmpty()) {
      wanted.forEach(enumerator -> Enums.defineConstant(enumerator, enumerator.type(), module));
    } else if (selection.wants(declaration) || !wanted.isEmpty()) {
      types.define(declaration);
    }
  }

  private void variable(Cursor variable) {
    Scalar scalar = variable.type().representation();
    Number value = scalar != null && variable.type().isConstant() ? variable.evaluate() : null;
    if (scalar != null && value != null) {
      module.addConstant(variable.name(), scalar.toString(), Literals.number(value, scalar, false));
    } else {
      module.leaveOut(variable.name(), "Pyxc cannot declare a global variable of C");
    }
  }

  /// The last declaration has all that the earlier ones have said, but for their parameters' names.
  private void function(List<Cursor> declarations) {
    Cursor last = declarations.getLast();
    String symbol = last.symbol();
    String obstacle = obstacle(last);
    if (obstacle != null) {
      module.leaveOut(last.name(), obstacle);
      return;
    }
    if (!symbol.equals(last.name())) {
      module.remark(last.name(), "named `" + symbol + "`: the header redirects it to that symbol");
    }
    if (boundSymbols.add(symbol)) {
      module.addFunction(declaration(last, parameterNames(declarations)));
    }
  }

  private @Nullable String obstacle(Cursor function) {
    if (function.isStatic()) {
      return "it is a static function, which no library holds";
    }
    if (!NameSpace.isPlain(function.symbol()) || Frontend.isReserved(function.symbol())) {
      return "`"
          + function.symbol()
          + "` cannot be a name in Pyxc, and the linker needs it unchanged";
    }
    return RETURN_TWICE.contains(function.symbol())
        ? "it returns twice"
        : layouts.callObstacle(function.type().resolved());
  }

  private static List<String> parameterNames(List<Cursor> declarations) {
    var names = new ArrayList<String>();
    for (int i = 0; i < declarations.getLast().parameters().size(); i++) {
      names.add("arg" + (i + 1));
    }
    for (Cursor declaration : declarations) {
      List<Cursor> parameters = declaration.parameters();
      for (int i = 0; i < Math.min(parameters.size(), names.size()); i++) {
        String name = parameters.get(i).name().replaceFirst("^_+(?=[A-Za-z])", "");
        if (!name.isEmpty()) {
          names.set(i, name);
        }
      }
    }
    return new NameSpace(Frontend::isReserved).claimAll(names);
  }

  private String declaration(Cursor function, List<String> names) {
    CType type = function.type().resolved();
    List<Cursor> parameters = function.parameters();
    var list = new ArrayList<String>();
    for (int i = 0; i < names.size(); i++) {
      list.add(names.get(i) + ": " + types.parameter(parameters.get(i).type(), function.name()));
    }
    if (type.isVariadic()) {
      list.add("...");
    }
    String start = "export extern def " + function.symbol() + "(";
    String end = ")" + types.result(type, function.name());
    String line = start + String.join(", ", list) + end;
    return line.length() <= LINE_WIDTH || list.isEmpty()
        ? line
        : start + "\n    " + String.join(",\n    ", list) + end;
  }
}
