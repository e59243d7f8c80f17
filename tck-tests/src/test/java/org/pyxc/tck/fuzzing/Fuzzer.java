package org.pyxc.tck.fuzzing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pyxc.tck.Campaign;

/// Feeds mutated inputs to every reader in turn. Input `i` of a run depends on `seed + i` and on
/// the cases alone.
public final class Fuzzer implements Campaign {
  private static final int PROGRESS_EVERY = 100_000;

  /// A target with what has become of its inputs.
  static final class Tally {
    final String name;
    final Target target;
    int accepted;
    int refused;

    Tally(String name, Target target) {
      this.name = name;
      this.target = target;
    }

    @Override
    public String toString() {
      return "%8d %s: %d accepted, %d with a diagnostic"
          .formatted(accepted + refused, name, accepted, refused);
    }
  }

  final List<Tally> tallies = new ArrayList<>();

  /// Each target, as often as it has a turn.
  private final List<Tally> turns = new ArrayList<>();

  /// The places that something was thrown from. Each is reported once.
  private final Set<String> origins = new HashSet<>();

  private int tried;

  public static void main(String[] arguments) {
    Campaign.runAsCommand(Fuzzer::new, arguments, 1_000_000);
  }

  @Override
  public void run(long seed, int count, Consumer<String> onFailure) {
    add("source files", new SourceFiles(), 4);
    add("REPL sessions", new ReplEntries(), 1);
    add("f-strings and literal formats", new FormatLiterals(), 2);
    add("formats at run time", new FormatCalls(), 2);
    add("profiles", new Profiles(), 1);
    for (long next = seed; next < seed + count; next++) {
      attempt(next, turns.get((int) (next % turns.size())), onFailure);
      if (++tried % PROGRESS_EVERY == 0 && tried < count) {
        System.err.println(tried + " inputs tried");
      }
    }
    tallies.forEach(tally -> tally.target.close());
  }

  @Override
  public String counts() {
    return tried
        + " inputs tried"
        + tallies.stream().map(tally -> "\n" + tally).collect(Collectors.joining());
  }

  private void add(String name, Target target, int share) {
    tallies.add(new Tally(name, target));
    turns.addAll(Collections.nCopies(share, tallies.getLast()));
  }

  private void attempt(long seed, Tally tally, Consumer<String> onFailure) {
    String input = tally.target.next(new SplittableRandom(seed));
    try {
      if (tally.target.accepts(input)) {
        tally.accepted++;
      } else {
        tally.refused++;
      }
    } catch (RuntimeException | Error crash) {
      String origin =
          Arrays.stream(crash.getStackTrace())
              .filter(frame -> frame.getClassName().startsWith("org.pyxc."))
              .limit(2)
              .toList()
              .toString();
      if (origins.add(origin)) {
        onFailure.accept(
            "seed " + seed + ", " + tally.name + ":\n" + Campaign.describe(crash) + "\n" + input);
      }
    }
  }
}
