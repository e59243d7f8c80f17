package org.pyxc.internal.truffle.interop;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/// `None`, and every null pointer.
@ExportLibrary(InteropLibrary.class)
final class NoneValue extends PyxcValue {
  static final NoneValue INSTANCE = new NoneValue();

  private NoneValue() {}

  @ExportMessage
  boolean isNull() {
    return true;
  }

  @Override
  public String toString() {
    return "None";
  }
}
