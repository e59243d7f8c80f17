package org.pyxc.internal.truffle;

/// A function as C code and the interpreter call each other. Every value is one `long`:
///
/// - an integer extended by its own sign, a `bool` as 0 or 1, a pointer as checked memory has it;
/// - a `float64` as its raw bits, and a `float32` as its raw bits in the low half;
/// - a struct as a pointer to a copy that lasts for the call. For a struct result the caller adds a
///   last argument that points at room for it, and ignores what is returned.
///
/// The interpreter cuts an integer result to its declared type. A function may throw [Fault] or
/// [ProgramExit], and is never partially evaluated.
@FunctionalInterface
public interface CFunction {
  long call(long... arguments);
}
