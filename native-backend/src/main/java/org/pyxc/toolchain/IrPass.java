package org.pyxc.toolchain;

/// A pass of your own over a program's IR, which runs before LLVM optimizes it.
///
/// It is a service: `pyxc --pass-plugin JAR` runs each class that the jar lists in
/// `META-INF/services/org.pyxc.toolchain.IrPass`. LLVM's verifier runs after each pass. A pass that
/// throws, or leaves invalid IR, fails the compilation with an error that names it.
@FunctionalInterface
public interface IrPass {
  /// Reads or changes the program.
  ///
  /// @param program of use only on this thread and until this method returns, as is all that it
  ///   leads to; any other use throws [IllegalStateException]
  void run(IrProgram program);

  /// {@return what messages call this pass, by default the name of its class}
  default String name() {
    return getClass().getName();
  }
}
