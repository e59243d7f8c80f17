package org.pyxc.internal.truffle.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.source.Span;

/// Numbers the places where objects begin and end, so that an object records each in a few bits.
/// Contexts that share code share these numbers.
public final class Sites {
  /// The number of no place in the source.
  public static final int UNKNOWN = 1;

  /// @param name the variable that is declared there, if any
  record Site(@Nullable Span span, String name) {}

  private final List<Site> sites = new ArrayList<>(List.of(new Site(null, ""), new Site(null, "")));

  public synchronized int add(Span span, String name) {
    sites.add(new Site(span, name));
    return sites.size() - 1;
  }

  synchronized Site get(int number) {
    return sites.get(number);
  }
}
