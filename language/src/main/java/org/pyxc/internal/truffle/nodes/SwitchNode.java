package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/// A `switch`. It finds the number of the clause, by table or by search, and then tests that number
/// against each clause that has ever run, which the compiler turns into one indirect jump.
final class SwitchNode extends StmtNode {
  /// With more clauses than this, they are interpreted, lest the function be too large to compile.
  private static final int MAX_COMPILED = 600;

  private static final int MAX_COUNT = 1 << 30;

  private final Jump exit;
  private final long lowest;
  private final int otherwise;

  @CompilationFinal(dimensions = 1)
  private final long[] labels;

  /// The clause of each label, or of each number from the lowest label on if there are no labels.
  @CompilationFinal(dimensions = 1)
  private final int[] clauseNumbers;

  @CompilationFinal(dimensions = 1)
  private final int[] counts;

  @Child private IntNode subject;
  @Children private final StmtNode[] clauses;

  /// @param clauses the last is the default
  SwitchNode(
      Jump exit, IntNode subject, SortedMap<Long, Integer> clauseByLabel, List<StmtNode> clauses) {
    this.exit = exit;
    this.subject = subject;
    this.clauses = clauses.toArray(new StmtNode[0]);
    otherwise = clauses.size() - 1;
    counts = new int[clauses.size()];
    lowest = clauseByLabel.isEmpty() ? 0 : clauseByLabel.firstKey();
    long range = clauseByLabel.isEmpty() ? 0 : clauseByLabel.lastKey() - lowest;
    boolean isDense = range >= 0 && range < 256 + 8L * clauseByLabel.size();
    labels = new long[isDense ? 0 : clauseByLabel.size()];
    clauseNumbers = new int[isDense ? (int) range + 1 : labels.length];
    Arrays.fill(clauseNumbers, otherwise);
    int next = 0;
    for (Map.Entry<Long, Integer> label : clauseByLabel.entrySet()) {
      if (isDense) {
        clauseNumbers[(int) (label.getKey() - lowest)] = label.getValue();
      } else {
        labels[next] = label.getKey();
        clauseNumbers[next++] = label.getValue();
      }
    }
  }

  @Override
  @Nullable Jump run(VirtualFrame frame) {
    int clause = clauseOf(subject.execute(frame));
    Jump jump;
    if (CompilerDirectives.inInterpreter()) {
      jump = runCounted(frame, clause);
    } else if (clauses.length > MAX_COMPILED) {
      jump = runInterpreted(frame.materialize(), clause);
    } else {
      jump = runCompiled(frame, clause);
    }
    return jump == exit ? null : jump;
  }

  private int clauseOf(long value) {
    long position = labels.length == 0 ? value - lowest : search(value);
    return Long.compareUnsigned(position, clauseNumbers.length) < 0
        ? clauseNumbers[(int) position]
        : otherwise;
  }

  @ExplodeLoop
  private int search(long value) {
    int low = 0;
    for (int length = labels.length; length > 1; length -= length / 2) {
      low = labels[low + length / 2] <= value ? low + length / 2 : low;
    }
    return labels[low] == value ? low : -1;
  }

  private @Nullable Jump runCounted(VirtualFrame frame, int clause) {
    counts[clause] = Math.min(counts[clause] + 1, MAX_COUNT);
    return clauses[clause].run(frame);
  }

  @TruffleBoundary
  private @Nullable Jump runInterpreted(MaterializedFrame frame, int clause) {
    return clauses[clause].run(frame);
  }

  @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
  private @Nullable Jump runCompiled(VirtualFrame frame, int clause) {
    double untested = 1;
    for (int count : counts) {
      untested += count;
    }
    for (int i = 0; i < clauses.length; i++) {
      int count = counts[i];
      // The interpreter may still be counting while this is compiled.
      double odds = count / Math.max(untested, count + 1.0);
      if (count != 0 && CompilerDirectives.injectBranchProbability(odds, clause == i)) {
        return clauses[i].run(frame);
      }
      untested -= count;
    }
    CompilerDirectives.transferToInterpreterAndInvalidate();
    return runCounted(frame, clause);
  }
}
