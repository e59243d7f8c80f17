package org.pyxc.internal.launcher.options;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/// Turns tables of options into picocli's model, and that into help pages. Nothing else touches
/// picocli, so that a run which asks for no help never loads it.
public final class Usage {
  private static final int WIDTH = 80;
  private static final int WIDEST_OPTION = 24;

  private Usage() {}

  /// A page of help: the introduction as it is, and then the options in columns.
  public static String page(String introduction, List<Option> options) {
    if (options.isEmpty()) {
      return introduction;
    }
    var help =
        new CommandLine.Help(model("pyxc", options), CommandLine.Help.defaultColorScheme(Ansi.OFF));
    return introduction + "\n" + help.optionList();
  }

  /// What picocli's generators of man pages and shell completion start from.
  public static CommandSpec model(String name, List<Option> options) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.parser().separator(" ");
    spec.usageMessage().width(WIDTH).longOptionsMaxWidth(WIDEST_OPTION).sortOptions(false);
    for (Option option : options) {
      spec.addOption(model(option));
    }
    return spec;
  }

  private static OptionSpec model(Option option) {
    var builder =
        OptionSpec.builder(option.names().toArray(String[]::new))
            .description(option.description().replace("%", "%%"));
    if (option.form() == Option.Form.FLAG) {
      return builder.type(boolean.class).build();
    }
    builder
        .type(String.class)
        .paramLabel(option.label())
        .arity(option.form() == Option.Form.OPTIONAL ? "0..1" : "1");
    if (!option.choices().isEmpty()) {
      builder.completionCandidates(option.choices());
    }
    return builder.build();
  }
}
