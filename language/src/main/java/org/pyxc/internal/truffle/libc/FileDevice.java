package org.pyxc.internal.truffle.libc;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.Set;

/// A file of the context's file system.
final class FileDevice extends Device {
  private final SeekableByteChannel channel;
  private final Set<StandardOpenOption> options;
  private final boolean appends;

  /// Where the program has sought to since its last write, or -1. A channel that appends forgets
  /// it.
  private long sought = -1;

  private FileDevice(TruffleFile file, Set<StandardOpenOption> options, boolean appends)
      throws IOException {
    channel = file.newByteChannel(options);
    this.options = options;
    this.appends = appends;
  }

  /// Opens `file` as `fopen` does for `mode`.
  static FileDevice open(TruffleFile file, String mode) throws IOException {
    boolean updates = mode.contains("+");
    Set<StandardOpenOption> options =
        switch (mode.isEmpty() ? ' ' : mode.charAt(0)) {
          case 'r' -> EnumSet.of(StandardOpenOption.READ);
          case 'w' -> EnumSet.of(StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
          // Java cannot both read and append, so `write` moves to the end by itself.
          case 'a' ->
              EnumSet.of(
                  StandardOpenOption.WRITE,
                  updates ? StandardOpenOption.READ : StandardOpenOption.APPEND);
          default -> throw new Errno.Failure(Errno.EINVAL);
        };
    if (options.contains(StandardOpenOption.WRITE)) {
      options.add(mode.contains("x") ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
    }
    if (updates) {
      options.addAll(EnumSet.of(StandardOpenOption.READ, StandardOpenOption.WRITE));
    }
    return new FileDevice(file, options, updates && mode.startsWith("a"));
  }

  static FileDevice temporary(Env env) throws IOException {
    var options =
        EnumSet.of(
            StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    return new FileDevice(env.createTempFile(null, "pyxc", null), options, false);
  }

  @Override
  boolean isReadable() {
    return options.contains(StandardOpenOption.READ);
  }

  @Override
  boolean isWritable() {
    return options.contains(StandardOpenOption.WRITE);
  }

  @Override
  int read(byte[] bytes, int start, int length) throws IOException {
    return channel.read(ByteBuffer.wrap(bytes, start, length));
  }

  @Override
  void write(byte[] bytes, int length) throws IOException {
    if (appends) {
      channel.position(size());
    }
    sought = -1;
    for (var rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
      channel.write(rest);
    }
  }

  @Override
  long position(boolean forWriting) throws IOException {
    if (options.contains(StandardOpenOption.APPEND) && !forWriting && sought >= 0) {
      return sought;
    }
    return forWriting && appends ? size() : channel.position();
  }

  @Override
  long size() throws IOException {
    return channel.size();
  }

  @Override
  void seek(long position) throws IOException {
    channel.position(position);
    sought = position;
  }

  @Override
  void close() throws IOException {
    channel.close();
  }
}
