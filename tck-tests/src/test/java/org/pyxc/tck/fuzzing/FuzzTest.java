package org.pyxc.tck.fuzzing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class FuzzTest {
  @Test
  void everyMutatedInputEndsInSuccessOrADiagnostic() {
    var fuzzer = new Fuzzer();
    assertEquals(List.of(), fuzzer.failures(1, 10_000, _ -> {}));
    assertTrue(
        fuzzer.tallies.stream().allMatch(tally -> tally.accepted > 50 && tally.refused > 50),
        fuzzer::counts);
  }
}
