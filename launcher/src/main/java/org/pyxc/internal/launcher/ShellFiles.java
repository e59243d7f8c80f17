package org.pyxc.internal.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.pyxc.internal.launcher.options.ManPage;
import org.pyxc.internal.launcher.options.Option;
import org.pyxc.internal.launcher.options.Topic;
import org.pyxc.internal.launcher.options.Usage;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/// Writes the package's man page and shell completion from the options that the launcher declares.
public final class ShellFiles {
  private ShellFiles() {}

  /// @param arguments the package's `share` folder, and the version
  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0], "man/man1/pyxc.1"), manPage(arguments[1]));
    write(Path.of(arguments[0], "bash-completion/completions/pyxc"), completion());
  }

  static String manPage(String version) {
    var page = new ManPage("pyxc", version, "run and compile Pyxc programs");
    page.section("Synopsis", new MainCommand().introduction(), List.of());
    for (Topic topic : MainCommand.TOPICS) {
      page.section(topic.name() + ": " + topic.summary(), topic.text(), topic.options());
    }
    for (Subcommand subcommand : Subcommand.values()) {
      Command command = subcommand.create();
      page.section("pyxc " + subcommand.word(), command.introduction(), command.options());
    }
    return page.toString();
  }

  /// For bash, and for zsh through its `bashcompinit`.
  static String completion() {
    CommandSpec spec = Usage.model("pyxc", new MainCommand().allOptions());
    for (Subcommand subcommand : Subcommand.values()) {
      List<Option> options = subcommand.create().allOptions();
      spec.addSubcommand(subcommand.word(), Usage.model(subcommand.word(), options));
    }
    return AutoComplete.bash("pyxc", new CommandLine(spec));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Files.writeString(file, text);
  }
}
