import org.pyxc.toolchain.IrCall;
import org.pyxc.toolchain.IrFunction;
import org.pyxc.toolchain.IrPass;
import org.pyxc.toolchain.IrProgram;

/// Inlines each call of a short function that has no loop, even at -O0.
public final class InlineSmallFunctions implements IrPass {
  private static final int MOST_INSTRUCTIONS = 20;

  @Override
  public void run(IrProgram program) {
    for (IrFunction caller : program.functions()) {
      for (IrCall call : caller.calls()) {
        IrFunction callee = call.callee().orElse(null);
        if (callee != null && isSmall(callee) && call.inline()) {
          call.remark("inlined `" + callee.name() + "`, which is small");
        }
      }
    }
  }

  private static boolean isSmall(IrFunction function) {
    return function.instructionCount() <= MOST_INSTRUCTIONS && function.loops().isEmpty();
  }
}
