package org.pyxc.internal.llvm.emit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.llvm.IrContext;
import org.pyxc.internal.llvm.IrModule;
import org.pyxc.internal.llvm.TargetMachine;

/// The inputs that are not Pyxc, once they are read.
final class ForeignInputs implements AutoCloseable {
  /// @param position its place among all the inputs
  record Part(String name, int position, IrModule module) {}

  private final List<Part> parts = new ArrayList<>();
  private final Set<String> mentionedByObjects = new HashSet<>();
  private final Set<String> defined = new HashSet<>();

  ForeignInputs(
      LinkInputs inputs, IrContext context, TargetMachine machine, CompileOptions options) {
    var errors = new ArrayList<Diagnostic>();
    for (int position = 0; position < inputs.named().size(); position++) {
      try {
        if (inputs.named().get(position) instanceof LinkInput.Foreign input) {
          if (input.isIr()) {
            add(new Part(input.name(), position, ForeignIr.read(input, context, machine, options)));
          } else {
            ObjectFiles.Symbols symbols = ObjectFiles.symbolsOf(input);
            mentionedByObjects.addAll(symbols.defined());
            mentionedByObjects.addAll(symbols.undefined());
            defined.addAll(symbols.defined());
          }
        }
      } catch (DiagnosticException e) {
        errors.addAll(e.diagnostics());
      }
    }
    if (!errors.isEmpty()) {
      close();
      throw new DiagnosticException(errors);
    }
  }

  private void add(Part part) {
    parts.add(part);
    for (LLVMValueRef symbol : part.module().linkableSymbols()) {
      if (IrModule.isDefinition(symbol)) {
        defined.add(IrModule.nameOf(symbol));
      }
    }
  }

  /// The inputs in C or IR.
  List<Part> parts() {
    return parts;
  }

  /// Every name that an object or a library defines or uses, and that the linker must thus see.
  Set<String> mentionedByObjects() {
    return mentionedByObjects;
  }

  boolean defines(String symbol) {
    return defined.contains(symbol);
  }

  @Override
  public void close() {
    parts.forEach(part -> part.module().close());
  }
}
