package org.pyxc.internal.tree;

/// `ptr[def(T, U) -> R]`.
public record FunctionPointerType(Signature signature) implements Type {
  @Override
  public Kind kind() {
    return Kind.POINTER;
  }

  @Override
  public String toString() {
    return "ptr[def" + signature + "]";
  }
}
