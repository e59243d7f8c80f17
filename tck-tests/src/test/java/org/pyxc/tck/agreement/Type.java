package org.pyxc.tck.agreement;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/// A type as the generator knows it. None leads back to itself.
sealed interface Type {
  Code code();

  /// The types one index or field away.
  default List<Type> parts() {
    return List.of();
  }

  default boolean reaches(Predicate<Type> wanted) {
    return wanted.test(this) || parts().stream().anyMatch(part -> part.reaches(wanted));
  }

  default boolean holdsPointers() {
    return reaches(type -> type instanceof Pointer || type instanceof Hook);
  }

  default boolean isInteger() {
    return this instanceof Scalar scalar && !scalar.isFloat() && scalar != Scalar.BOOL;
  }

  enum Scalar implements Type {
    INT8(8),
    INT16(16),
    INT32(32),
    INT64(64),
    INT(64),
    UINT8(8),
    UINT16(16),
    UINT32(32),
    UINT64(64),
    FLOAT32(32),
    FLOAT64(64),
    FLOAT(64),
    BOOL(8);

    static final List<Scalar> ALL = List.of(values());
    static final List<Scalar> NUMBERS = ALL.stream().filter(type -> type != BOOL).toList();
    static final List<Scalar> INTEGERS = ALL.stream().filter(Type::isInteger).toList();

    final int bits;

    Scalar(int bits) {
      this.bits = bits;
    }

    boolean isFloat() {
      return name().startsWith("F");
    }

    boolean isUnsigned() {
      return name().startsWith("U");
    }

    /// Whether this is the common type of itself and `other`.
    boolean absorbs(Scalar other) {
      if (isFloat()) {
        return other.isInteger() || (other.isFloat() && other.bits == bits);
      }
      return other == this
          || (isInteger()
              && other.isInteger()
              && other.isUnsigned() == isUnsigned()
              && other.bits <= bits);
    }

    @Override
    public Code code() {
      String integer = (isUnsigned() ? "uint" : "int") + bits + "_t";
      String real = bits == 32 ? "float" : "double";
      return new Code(
          name().toLowerCase(Locale.ROOT), this == BOOL ? "_Bool" : isFloat() ? real : integer);
    }
  }

  record Array(Type element, int length) implements Type {
    @Override
    public Code code() {
      // The outermost length is written first.
      String inner = element.code().pyxc();
      Type leaf = element;
      while (leaf instanceof Array row) {
        leaf = row.element;
      }
      String base = leaf.code().pyxc();
      return Code.of("$0[$1]$2", base, length, inner.substring(base.length()));
    }

    @Override
    public List<Type> parts() {
      return List.of(element);
    }
  }

  /// It always leads to a live object.
  record Pointer(Type pointee) implements Type {
    @Override
    public Code code() {
      return Code.of("ptr[$0]", pointee);
    }

    @Override
    public List<Type> parts() {
      return List.of(pointee);
    }
  }

  /// Its fields are named `f0`, `f1` and so on.
  ///
  /// @param keyword `struct`, `class` or `union`
  record Composite(String keyword, String name, List<Type> parts) implements Type {
    @Override
    public Code code() {
      return Code.of(name);
    }
  }

  /// The program's one enum.
  record Color() implements Type {
    @Override
    public Code code() {
      return Code.of("Color");
    }
  }

  /// A pointer to one of two functions that call no other, so that it cannot start a recursion.
  record Hook(String name, List<Type> parameters, Type result) implements Type {
    @Override
    public Code code() {
      return Code.of(name);
    }

    String target(int which) {
      return name.toLowerCase(Locale.ROOT) + "_" + which;
    }
  }
}
