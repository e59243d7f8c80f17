package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;

/// Turns a float or a `bool` into its bits and back, for the nodes that only move values. A round
/// trip makes no node at all.
final class Bits {
  private Bits() {}

  static IntNode of(DoubleNode value) {
    return value instanceof ToDouble cast ? cast.bits : new OfDouble(value);
  }

  static IntNode of(FloatNode value) {
    return value instanceof ToFloat cast ? cast.bits : new OfFloat(value);
  }

  static IntNode of(BoolNode value) {
    return value instanceof ToBool cast ? cast.bits : new OfBool(value);
  }

  static DoubleNode toDouble(IntNode bits) {
    if (bits instanceof IntNodes.Constant constant) {
      return new DoubleNodes.Constant(Double.longBitsToDouble(constant.value));
    }
    return bits instanceof OfDouble cast ? cast.value : new ToDouble(bits);
  }

  static FloatNode toFloat(IntNode bits) {
    return bits instanceof OfFloat cast ? cast.value : new ToFloat(bits);
  }

  static BoolNode toBool(IntNode bits) {
    return bits instanceof OfBool cast ? cast.value : new ToBool(bits);
  }

  /// The node to run when the value is not wanted.
  static StmtNode dropped(IntNode bits) {
    return bits instanceof OfDouble cast ? cast.value : bits;
  }

  private static final class OfDouble extends IntNode {
    @Child DoubleNode value;

    OfDouble(DoubleNode value) {
      this.value = value;
    }

    @Override
    long execute(VirtualFrame frame) {
      return Double.doubleToRawLongBits(value.execute(frame));
    }
  }

  private static final class OfFloat extends IntNode {
    @Child FloatNode value;

    OfFloat(FloatNode value) {
      this.value = value;
    }

    @Override
    long execute(VirtualFrame frame) {
      return Float.floatToRawIntBits(value.execute(frame));
    }
  }

  private static final class OfBool extends IntNode {
    @Child BoolNode value;

    OfBool(BoolNode value) {
      this.value = value;
    }

    @Override
    long execute(VirtualFrame frame) {
      return value.execute(frame) ? 1 : 0;
    }
  }

  private static final class ToDouble extends DoubleNode {
    @Child IntNode bits;

    ToDouble(IntNode bits) {
      this.bits = bits;
    }

    @Override
    double execute(VirtualFrame frame) {
      return Double.longBitsToDouble(bits.execute(frame));
    }
  }

  private static final class ToFloat extends FloatNode {
    @Child IntNode bits;

    ToFloat(IntNode bits) {
      this.bits = bits;
    }

    @Override
    float execute(VirtualFrame frame) {
      return Float.intBitsToFloat((int) bits.execute(frame));
    }
  }

  private static final class ToBool extends BoolNode {
    @Child IntNode bits;

    ToBool(IntNode bits) {
      this.bits = bits;
    }

    @Override
    boolean execute(VirtualFrame frame) {
      return bits.execute(frame) != 0;
    }
  }
}
