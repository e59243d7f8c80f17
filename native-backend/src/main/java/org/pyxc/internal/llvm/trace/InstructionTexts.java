package org.pyxc.internal.llvm.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/// Cuts a printed module into instructions. Printing them one by one would number the whole
/// function again for each.
final class InstructionTexts {
  /// An attribute group, an alignment and metadata say nothing of what happened.
  private static final Pattern TRAILER =
      Pattern.compile("( #\\d+)?(, align \\d+)?(, ![\\w.-]+ !\\d+)*$");

  private InstructionTexts() {}

  /// For each definition, its `define` line and then each instruction, on one line.
  static List<List<String>> of(String module) {
    var functions = new ArrayList<List<String>>();
    var parts = new ArrayList<StringBuilder>();
    for (String line : module.lines().toList()) {
      if (parts.isEmpty()) {
        if (line.startsWith("define ")) {
          parts.add(new StringBuilder(line));
        }
      } else if (line.equals("}")) {
        functions.add(parts.stream().map(part -> TRAILER.matcher(part).replaceFirst("")).toList());
        parts.clear();
      } else if (line.startsWith("   ") || line.startsWith("  ]")) {
        if (!line.strip().startsWith("#dbg_")) {
          parts.getLast().append(' ').append(line.strip());
        }
      } else if (line.startsWith("  ")) {
        parts.add(new StringBuilder(line.strip()));
      }
    }
    return functions;
  }
}
