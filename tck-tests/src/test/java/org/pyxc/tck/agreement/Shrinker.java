package org.pyxc.tck.agreement;

import java.util.HashSet;
import java.util.function.Predicate;

/// Leaves out one part of a program after another, for as long as it still fails.
final class Shrinker {
  private Shrinker() {}

  static Sample shrink(long seed, Predicate<Sample> fails) {
    var omitted = new HashSet<Integer>();
    Sample smallest = Sample.of(seed, omitted);
    for (int before = -1; before < omitted.size(); ) {
      before = omitted.size();
      for (int part = 0; part < smallest.parts(); part++) {
        if (omitted.add(part)) {
          Sample smaller = Sample.of(seed, omitted);
          if (smaller.equals(smallest) || fails.test(smaller)) {
            smallest = smaller;
          } else {
            omitted.remove(part);
          }
        }
      }
    }
    return smallest;
  }
}
