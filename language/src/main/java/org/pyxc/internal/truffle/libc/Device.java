package org.pyxc.internal.truffle.libc;

import java.io.IOException;

/// What a [Stream] reads and writes. As it is, it can do nothing, like a closed file.
class Device {
  static final Device CLOSED = new Device();

  boolean isReadable() {
    return false;
  }

  boolean isWritable() {
    return false;
  }

  /// Reads at least one byte, or returns -1 at the end.
  int read(byte[] bytes, int start, int length) throws IOException {
    throw new Errno.Failure(Errno.EBADF);
  }

  void write(byte[] bytes, int length) throws IOException {
    throw new Errno.Failure(Errno.EBADF);
  }

  /// Where a write would go if `forWriting`, or else a read.
  long position(boolean forWriting) throws IOException {
    throw new Errno.Failure(Errno.ESPIPE);
  }

  long size() throws IOException {
    throw new Errno.Failure(Errno.ESPIPE);
  }

  void seek(long position) throws IOException {
    throw new Errno.Failure(Errno.ESPIPE);
  }

  void close() throws IOException {}
}
