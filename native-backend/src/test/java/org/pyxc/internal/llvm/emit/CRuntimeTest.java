package org.pyxc.internal.llvm.emit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.toolchain.Target;

class CRuntimeTest {
  @Test
  void missingStartFilesNameThePackageToInstall(@TempDir Path empty) {
    Target target = Target.host().withLevel(0);
    var failure =
        assertThrows(DiagnosticException.class, () -> CRuntime.find(target, List.of(empty)));
    String hint = failure.diagnostics().getFirst().notes().getFirst().message();
    assertTrue(hint.contains("libc6-dev"), hint);
  }
}
