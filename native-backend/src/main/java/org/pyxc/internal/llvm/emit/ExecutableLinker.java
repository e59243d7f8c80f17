package org.pyxc.internal.llvm.emit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.engine.LibrarySearch;
import org.pyxc.internal.llvm.TemporaryFolder;
import org.pyxc.internal.llvm.Tool;
import org.pyxc.internal.source.SourceDecoder;

/// Links a position-independent executable with the bundled lld.
final class ExecutableLinker {
  private final CompileOptions options;
  private final ProgramSymbols symbols;

  private final List<Path> objects;
  private int leadingObjects;

  ExecutableLinker(CompileOptions options, LinkInputs inputs, ProgramSymbols symbols) {
    objects = inputs.foreign().stream().map(LinkInput.Foreign::path).toList();
    while (leadingObjects < objects.size()
        && inputs.named().get(leadingObjects) instanceof LinkInput.Foreign) {
      leadingObjects++;
    }
    this.options = options;
    this.symbols = symbols;
  }

  /// Links the program's object with the other inputs, and returns the executable.
  byte[] link(byte[] object) {
    try (var scratch = new TemporaryFolder()) {
      Path program = scratch.resolve("program.o");
      Path output = scratch.resolve("program");
      Files.write(program, object);
      Tool.Result result = Tool.LLD.run(arguments(program, output));
      if (result.status() != 0) {
        new LinkerMessages(symbols, program).report(result);
      }
      return Files.readAllBytes(output);
    } catch (IOException e) {
      throw new DiagnosticException(
          "cannot link in "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + SourceDecoder.reasonOf(e));
    }
  }

  private List<String> arguments(Path program, Path output) throws IOException {
    List<Path> systemFolders = LibrarySearch.systemFolders(options.target().architecture());
    CRuntime runtime = CRuntime.find(options.target(), systemFolders);
    var arguments =
        new ArrayList<>(
            List.of(
                "-flavor", "gnu", "-pie", "--gc-sections", "--eh-frame-hdr", "--hash-style=gnu"));
    arguments.addAll(
        List.of("-z", "now", "--no-demangle", "--error-limit=0", "--color-diagnostics=never"));
    arguments.addAll(List.of("--dynamic-linker=" + runtime.loader(), "-o", output.toString()));
    arguments.addAll(List.of(runtime.file("Scrt1.o"), runtime.file("crti.o")));
    int firstInput = arguments.size();
    for (Path object : objects) {
      // A leading `-` or `@` would mean something else to the linker.
      arguments.add(Path.of(".").resolve(object).toString());
    }
    arguments.add(firstInput + leadingObjects, program.toString());
    for (Path folder : options.libraries().folders()) {
      Path absolute = folder.toAbsolutePath().normalize();
      arguments.addAll(List.of("-L" + absolute, "--rpath=" + absolute));
    }
    for (Path folder : systemFolders) {
      arguments.add("-L" + folder);
    }
    arguments.add("--as-needed");
    for (String name : options.libraries().names()) {
      arguments.add("--library=" + name);
    }
    arguments.addAll(List.of(runtime.file("libm.so"), runtime.file("libc.so")));
    if (!objects.isEmpty() || !options.libraries().names().isEmpty()) {
      CRuntime.findLibgcc(options.target()).ifPresent(path -> arguments.add(path.toString()));
    }
    arguments.add(runtime.file("crtn.o"));
    return arguments;
  }
}
