package org.pyxc.tck.agreement;

import org.pyxc.tck.agreement.Scope.Place;

/// Statements for `trial` that are harmless until its last call, in which `n` is 3.
final class MemoryErrors {
  static final String MARK = "  # fault: planted";

  private static final String BLOCK = "var block = ptr[int32](calloc(3, 4))\n";

  private MemoryErrors() {}

  static Code plant(Draft draft) {
    Choices choices = draft.choices;
    String access = choices.of("mix(uint64(%s))", "%s = 1", "%s += 1", "%s++") + MARK;
    Place whole =
        choices.of(
            draft.scope.variables.stream()
                .filter(
                    place ->
                        place.type().isInteger()
                            && place.isLasting()
                            && !place.code().pyxc().startsWith("heap"))
                .toList());
    Code pointer = draft.detours.around(whole);
    String error =
        switch (choices.below(12)) {
          case 0 -> access.formatted("$0[n / 3]");
          case 1 -> access.formatted("($0 - n / 3)[0]");
          case 2 -> access.formatted("ptr[$1](ptr[int8]($0) + n / 3)[0]");
          case 3 -> access.formatted("($0 if n < 3 else NULL)[0]");
          case 4 -> "var grid: int16[2][3]\n" + access.formatted("grid[0][n]");
          case 5 -> BLOCK + access.formatted("block[n]");
          case 6 -> BLOCK + "if n == 3: free(ptr[int8](block))\n" + access.formatted("block[1]");
          case 7 ->
              BLOCK + "if n == 3: realloc(ptr[int8](block), 12)\n" + access.formatted("block[1]");
          case 8 -> BLOCK + "if n == 3: free(ptr[int8](block))\nfree(ptr[int8](block))" + MARK;
          case 9 -> BLOCK + "free(ptr[int8](block + n / 3))" + MARK;
          case 10 -> BLOCK + "memset(ptr[int8](block), 0, 10 + n)" + MARK;
          default -> "var letter: int8\n(addr(letter) if n < 3 else \"text\")[0] = 1" + MARK;
        };
    // An index of its own type keeps its value under any context.
    return Code.of(error.replace("n / 3", "n / int(3)") + "\n", pointer, whole.type());
  }
}
