package org.pyxc.internal.launcher.options;

import java.util.List;
import java.util.Locale;

/// A page for section 1 of the system manual, in roff.
public final class ManPage {
  private final StringBuilder roff = new StringBuilder();

  public ManPage(String name, String version, String summary) {
    roff.append(
        ".TH %s 1 \"\" \"%s %s\"\n".formatted(name.toUpperCase(Locale.ROOT), name, version));
    roff.append(".SH NAME\n%s \\- %s\n".formatted(name, summary));
  }

  /// @param text shown with its own line breaks
  public void section(String title, String text, List<Option> options) {
    roff.append(".SH ").append(escape(title.toUpperCase(Locale.ROOT))).append("\n.nf\n");
    text.lines().forEach(line -> roff.append(escape(line)).append('\n'));
    roff.append(".fi\n");
    for (Option option : options) {
      String value =
          switch (option.form()) {
            case FLAG -> "";
            case VALUE, ATTACHED -> " " + option.label();
            case OPTIONAL -> "[=" + option.label() + "]";
          };
      roff.append(
          ".TP\n\\fB%s\\fI%s\\fR\n%s\n"
              .formatted(
                  escape(String.join(", ", option.names())),
                  escape(value),
                  escape(option.description())));
    }
  }

  @Override
  public String toString() {
    return roff.toString();
  }

  /// The leading mark keeps a line that starts with a dot or a quote from being a request.
  private static String escape(String line) {
    return "\\&" + line.replace("\\", "\\e").replace("-", "\\-");
  }
}
