package org.pyxc.internal.truffle.libc;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import java.io.IOException;
import java.nio.file.StandardCopyOption;

/// The functions of `stdio.h` that name files. Whatever the context refuses fails as it does in C.
final class NamedFiles {
  @FunctionalInterface
  private interface Operation {
    void run() throws IOException;
  }

  private static final int PATH_MAX = 4096;

  private final Libc libc;
  private final Env env;
  private final OpenStreams streams;

  NamedFiles(Libc libc) {
    this.libc = libc;
    env = libc.env();
    streams = libc.streams();
  }

  long fopen(long path, long mode) {
    String name = text(path);
    String how = text(mode);
    long handle = streams.add();
    return open(handle, () -> streams.get(handle).attach(FileDevice.open(file(name), how)));
  }

  long freopen(long path, long mode, long handle) {
    Stream stream = streams.get(handle);
    if (path == 0) { // only the mode is to change, and text and binary are the same
      return stream.flush() ? handle : 0;
    }
    String name = text(path);
    String how = text(mode);
    stream.close();
    return open(handle, () -> stream.attach(FileDevice.open(file(name), how)));
  }

  long tmpfile() {
    long handle = streams.add();
    return open(handle, () -> streams.get(handle).attach(FileDevice.temporary(env)));
  }

  long remove(long path) {
    return attempt(() -> file(text(path)).delete());
  }

  long rename(long from, long to) {
    return attempt(() -> file(text(from)).move(file(text(to)), StandardCopyOption.ATOMIC_MOVE));
  }

  private long open(long handle, Operation attach) {
    if (handle != 0 && attempt(attach) == 0) {
      return handle;
    }
    streams.remove(handle);
    return 0;
  }

  private long attempt(Operation operation) {
    try {
      operation.run();
      return 0;
    } catch (IOException
        | SecurityException
        | UnsupportedOperationException
        | IllegalArgumentException e) {
      return libc.errno().fail(Errno.codeOf(e), -1);
    }
  }

  private String text(long pointer) {
    return libc.text(pointer, PATH_MAX);
  }

  private TruffleFile file(String path) throws IOException {
    if (path.isEmpty() || path.length() >= PATH_MAX) {
      throw new Errno.Failure(path.isEmpty() ? Errno.ENOENT : Errno.ENAMETOOLONG);
    }
    return env.getPublicTruffleFile(path);
  }
}
