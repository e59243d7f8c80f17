package org.pyxc.internal.frontend;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

enum EmptyLoader implements SourceLoader {
  INSTANCE;

  @Override
  public @Nullable Path workingDirectory() {
    return null;
  }

  @Override
  public @Nullable Path find(Path absolute) {
    return null;
  }

  @Override
  public byte[] read(Path file) throws IOException {
    throw new NoSuchFileException(file.toString());
  }
}
