package org.pyxc.internal.launcher.terminal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/// Reads entries from a terminal, with editing, history, highlighting and completion.
public final class EntryEditor {
  private static final String CONTINUATION_PROMPT = "  ...> ";

  /// Held here, as a logger that nothing refers to forgets its level.
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final LineReader reader;

  public EntryEditor(
      Terminal terminal, Vocabulary vocabulary, @Nullable Path history, boolean usesColor) {
    var completer = new NameCompleter(vocabulary);
    reader =
        LineReaderBuilder.builder()
            .appName("pyxc")
            .terminal(terminal)
            .parser(completer)
            .completer(completer)
            .highlighter(new SyntaxHighlighter(vocabulary))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, CONTINUATION_PROMPT)
            .variable(LineReader.BLINK_MATCHING_PAREN, 0)
            .option(LineReader.Option.DISABLE_HIGHLIGHTER, !usesColor)
            // `!` and `\` are the language's, and spaces matter.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            // Output that ends in no newline must not be painted over.
            .option(LineReader.Option.AUTO_FRESH_LINE, true)
            .build();
    if (history != null) {
      reader.setVariable(LineReader.HISTORY_FILE, history);
    }
    new BlockKeys(reader, vocabulary).bind();
  }

  /// The process's terminal. It writes to stderr, as stdout is the program's.
  public static Terminal systemTerminal() throws IOException {
    JLINE_LOG.setLevel(Level.OFF);
    return TerminalBuilder.builder()
        .system(true)
        .provider(TerminalBuilder.PROP_PROVIDER_FFM)
        .systemOutput(TerminalBuilder.SystemOutput.SysErr)
        .encoding(StandardCharsets.UTF_8)
        .stdinEncoding(StandardCharsets.UTF_8)
        .stderrEncoding(StandardCharsets.UTF_8)
        .graphemeCluster(false)
        .build();
  }

  /// The lines of one entry, or of several that were pasted; none after Ctrl-C, and null after
  /// Ctrl-D.
  public @Nullable List<String> read(String prompt) {
    try {
      return keepBlocksWhole(reader.readLine(prompt));
    } catch (UserInterruptException _) {
      return List.of();
    } catch (EndOfFileException _) {
      return null;
    }
  }

  /// A blank line would end a block, so one that has more of the block after it becomes a comment.
  private static List<String> keepBlocksWhole(String text) {
    var lines = new ArrayList<>(text.isEmpty() ? List.of("") : text.lines().toList());
    boolean blockGoesOn = false;
    for (int i = lines.size() - 1; i >= 0; i--) {
      String line = lines.get(i);
      if (line.isBlank()) {
        lines.set(i, blockGoesOn ? "#" : "");
      } else if (!line.startsWith("#")) {
        blockGoesOn = !Indentation.of(line).isEmpty() || Indentation.isElseLine(line);
      }
    }
    return lines;
  }
}
