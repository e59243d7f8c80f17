package org.pyxc.internal.truffle;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.frontend.SourceLoader;

/// Finds imports in the file system that the embedder gave the context.
final class ContextLoader implements SourceLoader {
  private final Env env;

  ContextLoader(Env env) {
    this.env = env;
  }

  @Override
  public @Nullable Path workingDirectory() {
    try {
      return Path.of(env.getCurrentWorkingDirectory().getPath());
    } catch (SecurityException _) {
      return null;
    }
  }

  @Override
  public @Nullable Path find(Path absolute) {
    try {
      TruffleFile file = env.getPublicTruffleFile(absolute.toString());
      return file.isRegularFile() ? Path.of(file.getCanonicalFile().getPath()) : null;
    } catch (IOException | SecurityException _) {
      return null;
    }
  }

  @Override
  public byte[] read(Path file) throws IOException {
    try {
      TruffleFile source = env.getPublicTruffleFile(file.toString());
      String problem = PyxcOptions.sourceSizeProblem(env, source.size());
      if (problem != null) {
        throw new IOException(problem);
      }
      return source.readAllBytes();
    } catch (SecurityException e) {
      throw new IOException("Permission denied", e);
    }
  }
}
