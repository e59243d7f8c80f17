package org.pyxc.tck;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/// Runs outside programs, and the launcher as a process of its own.
public final class Processes {
  private static final int TIMEOUT_SECONDS = 180;

  private Processes() {}

  /// The command that starts `pyxc`: the assembled one in a build, or this JVM's classes in an IDE.
  public static List<String> pyxc(Object... arguments) {
    var command = new ArrayList<String>();
    String assembled = System.getProperty("pyxc.command");
    if (assembled != null) {
      command.add(assembled);
    } else {
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
      command.addAll(
          List.of("-cp", System.getProperty("java.class.path"), "org.pyxc.internal.launcher.Main"));
    }
    command.addAll(words(arguments));
    return command;
  }

  public static Result run(Object... command) {
    return run(new ProcessBuilder(words(command)), new byte[0]);
  }

  public static Result run(ProcessBuilder builder, byte[] stdin) {
    Installed.toolOf(builder);
    try (var scratch = new Scratch()) {
      Path out = scratch.resolve("out");
      Path err = scratch.resolve("err");
      builder.redirectInput(Files.write(scratch.resolve("in"), stdin).toFile());
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError(
            "no answer in " + TIMEOUT_SECONDS + " s from " + builder.command());
      }
      return new Result(
          process.exitValue(),
          Files.readAllBytes(out),
          Files.exists(err) ? Files.readAllBytes(err) : new byte[0]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  static List<String> words(Object... parts) {
    return Arrays.stream(parts).map(String::valueOf).toList();
  }
}
