package org.pyxc.internal.llvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.pyxc.internal.diagnostics.DiagnosticException;

/// A program that ships with LLVM. It is run by argument list, never through a shell.
public enum Tool {
  /// Run it through [Clang], which gives it its own headers.
  CLANG("clang"),
  AR("llvm-ar"),
  AS("llvm-as"),
  DIS("llvm-dis"),
  LLC("llc"),
  COV("llvm-cov"),
  PROFDATA("llvm-profdata"),
  BCANALYZER("llvm-bcanalyzer"),
  LLD("lld"),
  NM("llvm-nm");

  /// @param output stdout and stderr, merged
  public record Result(int status, String output) {
    /// Why a failed process stopped: LLVM's last error, without the dump that follows it.
    public String reason() {
      String reason = "it stopped with status " + status;
      for (String line : output.lines().toList()) {
        for (String label : List.of("LLVM ERROR: ", "error: ")) {
          int start = line.indexOf(label);
          reason = start < 0 ? reason : line.substring(start + label.length());
        }
      }
      return reason;
    }
  }

  private final String fileName;

  Tool(String fileName) {
    this.fileName = fileName;
  }

  /// A command that is ready to start, with the tool and its library unpacked.
  public ProcessBuilder command(List<String> arguments) {
    Path program =
        this == CLANG
            ? LlvmFiles.find(fileName, "LLVM", "clang-cpp")
            : LlvmFiles.find(fileName, "LLVM");
    var command = new ProcessBuilder(program.toString());
    command.command().addAll(arguments);
    return command;
  }

  /// Runs the tool to its end, with no input.
  public Result run(List<String> arguments) {
    return run(command(arguments), fileName);
  }

  static Result run(ProcessBuilder command, String fileName) {
    try {
      Process process = command.redirectErrorStream(true).start();
      try (InputStream output = process.getInputStream()) {
        process.getOutputStream().close();
        String text = new String(output.readAllBytes(), UTF_8);
        return new Result(process.waitFor(), text);
      } finally {
        process.destroy();
      }
    } catch (IOException e) {
      throw new DiagnosticException("cannot run " + fileName + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new DiagnosticException(fileName + " was interrupted");
    }
  }
}
