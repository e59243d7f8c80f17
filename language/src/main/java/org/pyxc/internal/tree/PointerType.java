package org.pyxc.internal.tree;

/// `ptr[T]`.
public record PointerType(Type pointee) implements Type {
  /// The type of a string, and the usual stand-in for C's `void *`.
  public static final PointerType BYTES = new PointerType(Scalar.INT8);

  @Override
  public Kind kind() {
    return Kind.POINTER;
  }

  @Override
  public String toString() {
    return "ptr[" + pointee + "]";
  }
}
