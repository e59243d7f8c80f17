package org.pyxc.internal.source;

/// The characters of a file from `start` up to, but not including, `end`.
public record Span(SourceFile file, int start, int end) {
  public int line() {
    return file.lineOf(start);
  }

  public int column() {
    return file.columnOf(start);
  }

  public String text() {
    return file.text().substring(start, end);
  }

  /// From the start of this span to the end of `last`.
  public Span to(Span last) {
    return new Span(file, start, last.end);
  }

  /// `PATH:LINE:COLUMN`, the form that editors parse.
  public String location() {
    return file.name() + ":" + line() + ":" + column();
  }

  @Override
  public String toString() {
    return location();
  }
}
