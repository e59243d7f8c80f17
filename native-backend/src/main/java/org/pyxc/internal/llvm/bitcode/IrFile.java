package org.pyxc.internal.llvm.bitcode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.llvm.Tool;

/// A module from outside, as bitcode or as text. LLVM's readers abort on some damaged input, so
/// tools read it first, each in a process of its own, and only text that they accept is parsed
/// here. Every failure is a [DiagnosticException] that names the file.
public final class IrFile {
  private static final byte[] MAGIC = {'B', 'C', (byte) 0xC0, (byte) 0xDE};
  private static final byte[] WRAPPER_MAGIC = {(byte) 0xDE, (byte) 0xC0, 0x17, 0x0B};
  private static final Pattern TOOL_NAME =
      Pattern.compile("(?m)^(.*llvm-\\w+|LLVM ERROR): (error: )?");
  private static final Pattern POSITION = Pattern.compile("^<stdin>(:\\d+:\\d+): error");
  private static final int LONGEST_LINE = 200;

  private final String name;
  private final byte[] content;

  public IrFile(String name, byte[] content) {
    this.name = name;
    this.content = content.clone();
  }

  public String name() {
    return name;
  }

  public boolean isBitcode() {
    byte[] start = Arrays.copyOf(content, MAGIC.length);
    return Arrays.equals(start, MAGIC) || Arrays.equals(start, WRAPPER_MAGIC);
  }

  /// The module as text that is safe to parse, and that LLVM's verifier accepts.
  public byte[] verifiedText() {
    byte[] text = isBitcode() ? disassemble(content) : content;
    run(Tool.AS, text, "-disable-output");
    return text;
  }

  byte[] disassemble(byte[] bitcode) {
    byte[] text = run(Tool.DIS, bitcode);
    if (text.length == 0) {
      throw failure("it holds no module");
    }
    return text;
  }

  byte[] bitcode() {
    return isBitcode() ? content : run(Tool.AS, content, "-disable-verify");
  }

  /// Pipes bytes through a tool.
  byte[] run(Tool tool, byte[] input, String... arguments) {
    ProcessBuilder command = tool.command(List.of(arguments));
    command.environment().put("LLVM_DISABLE_SYMBOLIZATION", "1");
    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      Process process = command.start();
      try {
        threads.execute(() -> feed(process, input));
        Future<byte[]> errors = threads.submit(process.getErrorStream()::readAllBytes);
        byte[] output = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
          throw failure(new String(errors.get(), UTF_8));
        }
        return output;
      } finally {
        process.destroy();
      }
    } catch (IOException | ExecutionException e) {
      throw new DiagnosticException(name + ": cannot run LLVM's tools: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new DiagnosticException(name + ": interrupted");
    }
  }

  private static void feed(Process process, byte[] input) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    } catch (IOException _) {
      // The tool has stopped reading, and its status says why.
    }
  }

  /// Keeps a tool's reason, and drops its own name and the report of a crash.
  private DiagnosticException failure(String errors) {
    List<String> lines =
        TOOL_NAME
            .matcher(errors)
            .replaceAll("")
            .lines()
            .takeWhile(line -> !line.startsWith("PLEASE submit") && !line.startsWith("Stack dump"))
            .filter(line -> !line.isBlank() && !line.startsWith("assembly parsed, but"))
            .map(line -> line.substring(0, Math.min(line.length(), LONGEST_LINE)))
            .map(line -> line.replaceAll("\\p{Cntrl}", " "))
            .toList();
    String reason = lines.isEmpty() ? "LLVM cannot read it" : lines.getFirst();
    Matcher position = POSITION.matcher(reason);
    if (position.find()) {
      String place = isBitcode() ? ": invalid bitcode" : position.group(1);
      return new DiagnosticException(name + place + reason.substring(position.end()));
    }
    var error =
        Diagnostic.error(
            null, name + (isBitcode() ? ": invalid bitcode: " : ": invalid IR: ") + reason);
    return new DiagnosticException(
        lines.size() > 1 ? error.withNote(null, lines.get(1).strip()) : error);
  }
}
