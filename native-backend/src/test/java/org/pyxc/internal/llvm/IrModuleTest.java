package org.pyxc.internal.llvm;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pyxc.internal.diagnostics.DiagnosticException;

class IrModuleTest {
  private static final String ONE = "define i32 @one() { ret i32 1 }";

  @Test
  void malformedTextAndBitcodeAreDiagnostics() {
    try (var context = new IrContext()) {
      assertThrows(DiagnosticException.class, () -> IrModule.parse(context, "text", "define what"));
      byte[] bitcode = {'B', 'C', (byte) 0xc0, (byte) 0xde, 1, 2, 3, 4};
      assertThrows(DiagnosticException.class, () -> IrModule.parse(context, "bitcode", bitcode));
    }
  }

  @Test
  void invalidIrIsAnInternalError() {
    try (var context = new IrContext();
        var module =
            IrModule.parse(context, "cycle", "define i32 @f() { %a = add i32 %a, 1 ret i32 %a }")) {
      assertThrows(IllegalStateException.class, module::verify);
    }
  }

  @Test
  void aClashInLinkingIsADiagnostic() {
    try (var context = new IrContext();
        var first = IrModule.parse(context, "first", ONE);
        var second = IrModule.parse(context, "second", ONE)) {
      String message =
          assertThrows(DiagnosticException.class, () -> first.link(second)).getMessage();
      assertTrue(String.valueOf(message).contains("'one'"), message);
      assertThrows(NullPointerException.class, second::print);
    }
  }
}
