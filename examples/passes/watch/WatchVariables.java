import org.pyxc.toolchain.IrFunction;
import org.pyxc.toolchain.IrPass;
import org.pyxc.toolchain.IrProgram;
import org.pyxc.toolchain.IrSite;
import org.pyxc.toolchain.IrVariable;

/// Calls `watch(name, value, line)` after each assignment to a variable whose name starts with
/// `__`. The program defines `watch`, with whichever type of number it wants for the value.
public final class WatchVariables implements IrPass {
  private static final String HOOK = "watch";

  @Override
  public void run(IrProgram program) {
    program.globals().forEach(WatchVariables::watch);
    for (IrFunction function : program.functions()) {
      function.variables().forEach(WatchVariables::watch);
    }
  }

  private static void watch(IrVariable variable) {
    if (!variable.name().startsWith("__")) {
      return;
    }
    for (IrSite site : variable.assignments()) {
      // The hook would call itself for ever.
      if (!site.function().name().equals(HOOK)) {
        site.insertCall(HOOK, variable.name(), variable, site.line());
      }
    }
  }
}
