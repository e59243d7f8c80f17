package org.pyxc.internal.source;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// Decoded source text with the name that diagnostics show. Lines and columns count from 1.
public final class SourceFile {
  private final String name;
  private final @Nullable Path path;
  private final String text;
  private final int firstLine;
  private final int[] lineStarts;

  /// `firstLine` is above 1 for a REPL entry, whose lines continue those read before it.
  public SourceFile(String name, @Nullable Path path, String text, int firstLine) {
    this.name = name;
    this.path = path;
    this.text = text;
    this.firstLine = firstLine;
    this.lineStarts = findLineStarts(text);
  }

  public static SourceFile of(String name, String text) {
    return new SourceFile(name, null, text, 1);
  }

  public String name() {
    return name;
  }

  /// Where the text came from, or null if not from a file.
  public @Nullable Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  public int firstLine() {
    return firstLine;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return firstLine + (found >= 0 ? found : -found - 2);
  }

  public int lineStart(int line) {
    return lineStarts[line - firstLine];
  }

  /// The column in code points.
  int columnOf(int offset) {
    return text.codePointCount(lineStart(lineOf(offset)), offset) + 1;
  }

  /// The line without its terminator.
  public String lineText(int line) {
    int start = lineStart(line);
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return name;
  }

  private static int[] findLineStarts(String text) {
    int[] starts = new int[16];
    int count = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, count * 2);
        }
        starts[count++] = i + 1;
      }
    }
    return Arrays.copyOf(starts, count);
  }
}
