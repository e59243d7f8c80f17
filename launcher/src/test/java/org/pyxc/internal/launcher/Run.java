package org.pyxc.internal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;

/// What one command did, in process.
record Run(int status, String out, String err) {
  static Run pyxc(Object... arguments) {
    return withInput("", arguments);
  }

  static Run withInput(String input, Object... arguments) {
    return withInput(input.getBytes(UTF_8), arguments);
  }

  static Run withInput(byte[] input, Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status = Launcher.run(words(arguments), new ByteArrayInputStream(input), out, err);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /// Both streams as one, in the order written.
  static String merged(String input, Object... arguments) {
    var both = new ByteArrayOutputStream();
    Launcher.run(words(arguments), new ByteArrayInputStream(input.getBytes(UTF_8)), both, both);
    return both.toString(UTF_8);
  }

  static Run success(String out) {
    return new Run(0, out, "");
  }

  static List<String> words(Object... arguments) {
    return Stream.of(arguments).map(Object::toString).toList();
  }
}
