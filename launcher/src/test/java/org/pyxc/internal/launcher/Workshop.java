package org.pyxc.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/// A folder in which a test writes files, compiles them and runs outside tools.
record Workshop(Path folder) {
  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Run tryEmit(String kind, String output, Object... rest) {
    return Run.pyxc(
        Stream.concat(Stream.of("--emit", kind, "-o", folder.resolve(output)), Stream.of(rest))
            .toArray());
  }

  /// The output of a compilation that must succeed in silence.
  Path emit(String kind, String output, Object... rest) {
    assertEquals(Run.success(""), tryEmit(kind, output, rest));
    return folder.resolve(output);
  }

  /// What the system's C compiler makes.
  Path cc(String output, Object... rest) throws IOException, InterruptedException {
    output(Stream.concat(Stream.of("cc", "-o", output), Stream.of(rest)).toArray());
    return folder.resolve(output);
  }

  String output(Object... command) throws IOException, InterruptedException {
    return new Tools(folder).output(command);
  }

  /// The names that `nm` lists as defined for other files, in its order.
  List<String> exports(Object... arguments) throws IOException, InterruptedException {
    return output(
            Stream.concat(Stream.of("nm", "--extern-only", "--defined-only"), Stream.of(arguments))
                .toArray())
        .lines()
        .filter(line -> line.contains(" "))
        .map(line -> line.substring(line.lastIndexOf(' ') + 1))
        .toList();
  }
}
