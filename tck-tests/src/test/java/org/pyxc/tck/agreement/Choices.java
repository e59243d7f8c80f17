package org.pyxc.tck.agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/// The seeded decisions behind one program. Its optional parts are numbered, and leaving one out
/// changes no other decision, so a smaller program is still free of undefined behaviour.
final class Choices {
  private final SplittableRandom random;
  private final Set<Integer> omitted;
  private int parts;
  private int names;

  Choices(long seed, Set<Integer> omitted) {
    random = new SplittableRandom(seed);
    this.omitted = omitted;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  long bits() {
    return random.nextLong();
  }

  <T> T of(List<T> options) {
    return options.get(below(options.size()));
  }

  String of(String... options) {
    return options[below(options.length)];
  }

  <T> List<T> several(int low, int high, Supplier<T> maker) {
    var made = new ArrayList<T>();
    for (int left = between(low, high); left > 0; left--) {
      made.add(maker.get());
    }
    return made;
  }

  String name(String prefix) {
    return prefix + names++;
  }

  /// Whether the next optional part is in the program.
  boolean keepsPart() {
    return !omitted.contains(parts++);
  }

  <T> T part(Supplier<T> maker, T substitute) {
    boolean isKept = keepsPart();
    T made = maker.get();
    return isKept ? made : substitute;
  }

  int partCount() {
    return parts;
  }
}
