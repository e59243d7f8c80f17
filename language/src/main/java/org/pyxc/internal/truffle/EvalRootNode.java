package org.pyxc.internal.truffle;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pyxc.internal.frontend.Addition;
import org.pyxc.internal.source.SourceFile;
import org.pyxc.internal.tree.Program;

/// Evaluates a source. It is checked only now, because what it may name depends on the context.
final class EvalRootNode extends RootNode {
  private final PyxcLanguage language;
  private final SourceFile file;

  EvalRootNode(PyxcLanguage language, SourceFile file) {
    super(language);
    this.language = language;
    this.file = file;
  }

  @Override
  public Object execute(VirtualFrame frame) {
    return evaluate(language.context(this));
  }

  @Override
  public boolean isInternal() {
    return true;
  }

  @TruffleBoundary
  private Object evaluate(PyxcContext context) {
    Addition addition = context.session().add(file);
    Program program = addition.program();
    if (program == null) {
      throw CompileError.of(language, addition.diagnostics());
    }
    var arguments = new ArrayList<>(List.of(file.name()));
    Collections.addAll(arguments, context.env().getApplicationArguments());
    ProgramRun.Result result = ProgramRun.run(context, program, arguments);
    long bits = result.bits();
    return switch (result.type().kind()) {
      case BOOL -> bits != 0;
      case I8, I16, I32, I64, U8, U16, U32 -> bits;
      case U64 ->
          bits >= 0
              ? bits
              : context.env().asGuestValue(new BigInteger(Long.toUnsignedString(bits)));
      case F32 -> Float.intBitsToFloat((int) bits);
      case F64 -> Double.longBitsToDouble(bits);
      case NONE, POINTER, AGGREGATE -> context.env().asGuestValue(null);
    };
  }
}
