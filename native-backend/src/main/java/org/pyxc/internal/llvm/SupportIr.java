package org.pyxc.internal.llvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/// Reads the hand-written IR that lies in this package's resources.
public final class SupportIr {
  private SupportIr() {}

  /// Parses the resources as one module for the machine's target.
  public static IrModule parse(IrContext context, TargetMachine machine, String... resources) {
    return parse(context, machine, List.of(resources), "");
  }

  /// @param generated more IR, for the same module
  public static IrModule parse(
      IrContext context, TargetMachine machine, List<String> resources, String generated) {
    var text = new StringBuilder(generated);
    for (String resource : resources) {
      try (InputStream in = SupportIr.class.getResourceAsStream(resource)) {
        text.append(new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    // The other targets pass a large struct as a pointer to a copy.
    boolean onStack = Platform.of(machine.target()) == Platform.X86_64;
    String ir =
        text.toString().replace("$CookieByValue", onStack ? "byval([4 x ptr]) align 8" : "");
    IrModule module = IrModule.parse(context, "pyxc-support", ir);
    machine.configure(module);
    module.verify();
    return module;
  }
}
