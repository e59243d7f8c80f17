package org.pyxc.internal.profile;

import org.pyxc.internal.source.Span;

/// The event in the source that one counter counts. Sites are ordered by position, the outer first.
public record Site(Kind kind, Span span) implements Comparable<Site> {
  /// The order of these is part of the profile's format.
  public enum Kind {
    /// Control reached a function, a statement, or a part of one that may be skipped or repeated.
    REGION,
    /// A condition held. The next counter is its `FALSE`.
    TRUE,
    FALSE,
    /// A `switch` chose this `case` or `default`.
    CASE,
    /// A `switch` without a `default` found no case for this subject.
    NO_CASE
  }

  @Override
  public int compareTo(Site other) {
    int order = Integer.compare(span.start(), other.span.start());
    order = order != 0 ? order : Integer.compare(other.span.end(), span.end());
    return order != 0 ? order : kind.compareTo(other.kind);
  }
}
