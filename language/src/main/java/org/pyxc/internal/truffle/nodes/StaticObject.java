package org.pyxc.internal.truffle.nodes;

import org.pyxc.internal.truffle.memory.Memory;

/// An object that lasts as long as its context.
record StaticObject(long pointer, long address) {
  static StaticObject of(Memory memory, long pointer) {
    return new StaticObject(pointer, memory.address(pointer, 0, false));
  }
}
