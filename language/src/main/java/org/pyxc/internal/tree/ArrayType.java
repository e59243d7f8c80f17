package org.pyxc.internal.tree;

/// `T[N]`.
public record ArrayType(Type element, long length) implements Type {
  @Override
  public Kind kind() {
    return Kind.AGGREGATE;
  }

  @Override
  public long size() {
    return element.size() * length;
  }

  @Override
  public int alignment() {
    return element.alignment();
  }

  @Override
  public String toString() {
    var suffixes = new StringBuilder();
    Type inner = this;
    while (inner instanceof ArrayType array) {
      suffixes.append('[').append(array.length).append(']');
      inner = array.element;
    }
    return inner.toString() + suffixes;
  }
}
