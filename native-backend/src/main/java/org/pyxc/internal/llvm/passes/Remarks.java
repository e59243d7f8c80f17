package org.pyxc.internal.llvm.passes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.llvm.IrModule;
import org.pyxc.internal.tree.FunctionDef;

/// Turns what LLVM prints about its decisions into diagnostics in the source's terms.
final class Remarks {
  private static final Pattern REMARK =
      Pattern.compile("remark: (.+?):(\\d{1,9}):(\\d{1,9}): (.*)");
  private static final Pattern SYMBOL = Pattern.compile("'([^' ]+)'");
  private static final Pattern INLINING = Pattern.compile("'([^' ]+)'[a-z ]* into '([^' ]+)'");
  private static final String NOT_VECTORIZED = "loop not vectorized";

  private static final String NO_GAIN = "the cost-model indicates that %s is not beneficial";

  private record Remark(String file, int line, int column, String message) {
    Remark saying(String other) {
      return new Remark(file, line, column, other);
    }
  }

  private final Sources sources;

  /// By symbol, for each function that has source.
  private final Map<String, String> names = new HashMap<>();

  /// @param module as it is before it is optimized
  Remarks(IrModule module, Sources sources) {
    this.sources = sources;
    for (LLVMValueRef function : module.functions()) {
      String name = DebugRecords.functionName(function);
      if (name != null) {
        names.put(IrModule.nameOf(function), name);
      }
    }
  }

  /// What makes LLVM print them. By default, straight-line code that stays scalar goes unmentioned,
  /// as nearly all does.
  static List<String> llvmOptions(String pattern) {
    String done = pattern.isEmpty() ? "inline|vectorize" : pattern;
    String missed = pattern.isEmpty() ? "inline|loop-vectorize" : pattern;
    return List.of(
        "-pass-remarks=" + done,
        "-pass-remarks-missed=" + missed,
        "-pass-remarks-analysis=" + missed);
  }

  /// The remarks in source order, each once.
  List<Diagnostic> read(String output) {
    var remarks = new ArrayList<Remark>();
    for (String line : output.lines().toList()) {
      Matcher parts = REMARK.matcher(line);
      if (parts.matches()) {
        int row = Integer.parseInt(parts.group(2));
        int column = Integer.parseInt(parts.group(3));
        remarks.add(new Remark(parts.group(1), row, column, parts.group(4)));
      }
    }
    return withReasonsAtLoops(remarks).stream()
        .filter(this::concernsTheUser)
        .map(each -> each.saying(reworded(each.message)))
        .distinct()
        .sorted(
            Comparator.comparing(Remark::file)
                .thenComparingInt(Remark::line)
                .thenComparingInt(Remark::column))
        .map(each -> sources.remark(each.file, each.line, each.column, each.message))
        .toList();
  }

  /// LLVM gives the reasons for leaving a loop alone where they lie, and then the bare verdict at
  /// the loop. The reasons move there, and take its place.
  private static List<Remark> withReasonsAtLoops(List<Remark> remarks) {
    var merged = new ArrayList<Remark>();
    var reasons = new ArrayList<Remark>();
    for (Remark next : remarks) {
      if (next.message.startsWith(NOT_VECTORIZED + ": ")) {
        reasons.add(next);
        continue;
      }
      if (next.message.equals(NOT_VECTORIZED) && !reasons.isEmpty()) {
        reasons.forEach(reason -> merged.add(next.saying(reason.message)));
      } else {
        merged.addAll(reasons);
        merged.add(next);
      }
      reasons.clear();
    }
    merged.addAll(reasons);
    return merged;
  }

  private boolean concernsTheUser(Remark remark) {
    Matcher inlining = INLINING.matcher(remark.message);
    if (inlining.lookingAt()) {
      String callee = inlining.group(1);
      boolean isGenerated = callee.startsWith(DebugRecords.GENERATED);
      boolean isStartUp = isGenerated && !names.containsKey(inlining.group(2));
      if (isStartUp || (!names.containsKey(callee) && (isGenerated || sources.isSupport(callee)))) {
        return false;
      }
    }
    return remark.line > 0
        && !remark.message.equals(NO_GAIN.formatted("interleaving"))
        && !sources.isStandardLibrary(remark.file);
  }

  private String reworded(String message) {
    String text =
        message
            .replaceFirst(" at callsite .*", "")
            .replace(
                NO_GAIN.formatted("vectorization"), NOT_VECTORIZED + ": it would not be faster");
    return SYMBOL
        .matcher(text)
        .replaceAll(symbol -> Matcher.quoteReplacement(describe(symbol.group(1))));
  }

  private String describe(String symbol) {
    String name = names.getOrDefault(symbol, symbol);
    return name.equals(FunctionDef.TOP_LEVEL_NAME) || name.startsWith(DebugRecords.GENERATED)
        ? "the top-level code"
        : "`" + name + "`";
  }
}
