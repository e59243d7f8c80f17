package org.pyxc.tck;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pyxc.internal.source.Limits;

/// A seeded search for faults, which runs briefly as a test and at length as a command.
public interface Campaign {
  /// Tries `count` inputs, and describes each failure as soon as it is found.
  void run(long seed, int count, Consumer<String> onFailure);

  /// What has been tried so far.
  String counts();

  /// Takes `[COUNT [SEED]]`, and exits with 1 if anything failed.
  static void runAsCommand(Supplier<Campaign> maker, String[] arguments, int defaultCount) {
    if (arguments.length > 2
        || !List.of(arguments).stream().allMatch(word -> word.matches("[0-9]{1,9}"))) {
      System.err.println("error: expected [COUNT [SEED]], each a whole number of at most 9 digits");
      System.exit(2);
    }
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : defaultCount;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    Campaign campaign = maker.get();
    List<String> failures = campaign.failures(seed, count, System.out::println);
    Duration used = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    System.out.printf(
        "%s%n%d failures from seed %d, in %d s of CPU%n",
        campaign.counts(), failures.size(), seed, used.toSeconds());
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  /// Runs on a stack as deep as the front end needs.
  default List<String> failures(long seed, int count, Consumer<String> onFailure) {
    var failures = new ArrayList<String>();
    CompletableFuture.runAsync(
            () -> run(seed, count, onFailure.andThen(failures::add)),
            work -> Thread.ofPlatform().daemon().stackSize(Limits.STACK_BYTES).start(work))
        .join();
    return failures;
  }

  /// The top of a stack trace.
  static String describe(Throwable crash) {
    var trace = new StringWriter();
    crash.printStackTrace(new PrintWriter(trace));
    return String.join("\n", trace.toString().lines().limit(12).toList());
  }
}
