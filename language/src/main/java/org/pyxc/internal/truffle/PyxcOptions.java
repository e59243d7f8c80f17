package org.pyxc.internal.truffle;

import com.oracle.truffle.api.Option;
import com.oracle.truffle.api.TruffleLanguage.Env;
import java.io.File;
import java.util.List;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionStability;

/// The options of a context.
@Option.Group(PyxcLanguage.ID)
final class PyxcOptions {
  @Option(
      name = "Terminal",
      help = "Whether the output stream is a terminal, and so is buffered by line.",
      category = OptionCategory.USER,
      stability = OptionStability.STABLE)
  static final OptionKey<Boolean> TERMINAL = new OptionKey<>(false);

  @Option(
      name = "Libraries",
      help = "More native libraries to search for C functions, separated as in a class path.",
      usageSyntax = "<name>:<name>",
      category = OptionCategory.USER,
      stability = OptionStability.STABLE)
  static final OptionKey<String> LIBRARIES = new OptionKey<>("");

  @Option(
      name = "LibraryPath",
      help = "Directories that hold those libraries, separated as in a class path.",
      usageSyntax = "<directory>:<directory>",
      category = OptionCategory.USER,
      stability = OptionStability.STABLE)
  static final OptionKey<String> LIBRARY_PATH = new OptionKey<>("");

  private PyxcOptions() {}

  static List<String> list(Env env, OptionKey<String> option) {
    String value = env.getOptions().get(option);
    return value.isEmpty() ? List.of() : List.of(value.split(File.pathSeparator, -1));
  }
}
