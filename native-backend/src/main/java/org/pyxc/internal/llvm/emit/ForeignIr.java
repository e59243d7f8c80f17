package org.pyxc.internal.llvm.emit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.llvm.global.LLVM.LLVMGetTarget;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bytedeco.llvm.LLVM.LLVMValueRef;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.llvm.Attributes;
import org.pyxc.internal.llvm.Clang;
import org.pyxc.internal.llvm.IrContext;
import org.pyxc.internal.llvm.IrModule;
import org.pyxc.internal.llvm.Platform;
import org.pyxc.internal.llvm.TargetMachine;
import org.pyxc.internal.llvm.TemporaryFolder;
import org.pyxc.internal.llvm.Tool;
import org.pyxc.internal.source.SourceDecoder;
import org.pyxc.internal.source.Span;
import org.pyxc.toolchain.Input;

/// Reads inputs in C, IR text or bitcode as modules that can join the program's.
///
/// LLVM's readers may crash on damaged input, so its tools see each file first, in a process apart.
/// This process reads only the bitcode that they wrote of verified IR.
final class ForeignIr {
  private static final Pattern SYNTAX_ERROR =
      Pattern.compile(":(\\d{1,9}):(\\d{1,9}): error: (.*)");
  private static final Pattern LOCAL_DECLARATION =
      Pattern.compile(
          "(?m)^(declare(?: !\\S+ !\\d+)*(?: extern_weak)?|@\\S+ = extern(?:al|_weak)) dso_local\\b");
  private static final String UNVERIFIED = "does not verify as correct!\n";

  /// What clang asks of every function on x86-64 and AArch64, unless it is told to ask for more.
  private static final Set<String> BASELINE_FEATURES =
      Set.of(
          "+cmov",
          "+cx8",
          "+fxsr",
          "+mmx",
          "+sse",
          "+sse2",
          "+x87",
          "+fp-armv8",
          "+neon",
          "+outline-atomics",
          "+v8a",
          "-fmv");

  private ForeignIr() {}

  static IrModule read(
      LinkInput.Foreign input, IrContext context, TargetMachine machine, CompileOptions options) {
    byte[] bitcode =
        TemporaryFolder.use(
            scratch -> {
              Path output = scratch.resolve("input.bc");
              if (input.kind() == Input.Kind.C) {
                compile(input, output, options);
              } else {
                assemble(input, output, scratch);
              }
              return Files.readAllBytes(output);
            });
    IrModule module =
        withoutLocalDeclarations(IrModule.parse(context, input.name(), bitcode), input);
    String triple = LLVMGetTarget(module.ref()).getString(UTF_8);
    if (!triple.isEmpty() && !Platform.of(machine.target()).isNamed(triple.split("-", 2)[0])) {
      module.close();
      throw new DiagnosticException(
          input.name() + " is for " + triple + ", but the target is " + machine.target().triple());
    }
    machine.configure(module);
    module.functions().forEach(ForeignIr::allowInlining);
    return module;
  }

  /// IR that was made without `-fPIC` claims that the C library lies in the same file. LLVM's C
  /// interface cannot take that back, so it is done on the text.
  private static IrModule withoutLocalDeclarations(IrModule module, LinkInput.Foreign input) {
    Matcher local = LOCAL_DECLARATION.matcher(input.kind() == Input.Kind.IR ? module.print() : "");
    if (!local.find()) {
      return module;
    }
    try (module) {
      return IrModule.parse(module.context(), input.name(), local.replaceAll("$1"));
    }
  }

  private static void compile(LinkInput.Foreign input, Path output, CompileOptions options) {
    var arguments =
        new ArrayList<>(
            List.of("-c", "-emit-llvm", "-fPIC", "--target=" + options.target().triple()));
    // The linked module is optimized as a whole. A fused multiply-add would round differently on
    // the processors that have one.
    arguments.addAll(
        List.of(
            "-O" + options.target().level(),
            "-Xclang",
            "-disable-llvm-passes",
            "-ffp-contract=off"));
    if (options.debugInfo()) {
      arguments.add("-g");
    }
    arguments.addAll(options.preprocessor());
    arguments.addAll(List.of("-o", output.toString(), "-x", "c", input.argument()));
    Clang.run(arguments).forEach(options.listener());
  }

  private static void assemble(LinkInput.Foreign input, Path output, TemporaryFolder scratch)
      throws IOException {
    boolean isBitcode = isBitcode(input);
    String text = isBitcode ? scratch.resolve("input.ll").toString() : input.argument();
    if (isBitcode) {
      Tool.Result result =
          Tool.DIS.run(List.of("-disable-symbolication", input.argument(), "-o", text));
      if (result.status() != 0) {
        throw new DiagnosticException(input.name() + " is not valid bitcode: " + result.reason());
      }
    }
    Tool.Result result =
        Tool.AS.run(List.of("-disable-symbolication", text, "-o", output.toString()));
    if (result.status() != 0) {
      Matcher error = SYNTAX_ERROR.matcher(result.output());
      Span place = !isBitcode && error.find() ? placeOf(error, input) : null;
      throw new DiagnosticException(
          place != null
              ? Diagnostic.error(place, error.group(3))
              : Diagnostic.error(
                  null, input.name() + " is not valid LLVM IR: " + reasonOf(result)));
    }
  }

  private static boolean isBitcode(LinkInput.Foreign input) throws IOException {
    try (InputStream in = Files.newInputStream(input.path())) {
      return Arrays.equals(in.readNBytes(2), new byte[] {'B', 'C'})
          || input.path().toString().toLowerCase(Locale.ROOT).endsWith(".bc");
    }
  }

  private static @Nullable Span placeOf(Matcher error, LinkInput.Foreign input) {
    try {
      return Clang.spanIn(
          SourceDecoder.read(input.name(), input.path()),
          Integer.parseInt(error.group(1)),
          Integer.parseInt(error.group(2)));
    } catch (SourceDecoder.UnreadableException _) {
      return null;
    }
  }

  /// The verifier says what is wrong on its first line, and shows the instructions after it.
  private static String reasonOf(Tool.Result result) {
    int heading = result.output().indexOf(UNVERIFIED);
    String report = heading < 0 ? "" : result.output().substring(heading + UNVERIFIED.length());
    return report.isBlank()
        ? result.reason()
        : report.lines().limit(2).map(String::strip).collect(Collectors.joining(" "));
  }

  /// Takes off what clang puts on every function: `optnone` and `noinline` at its level 0, and the
  /// baseline processor, which would keep code for a better one from being inlined there.
  private static void allowInlining(LLVMValueRef function) {
    if (Attributes.has(function, "optnone")) {
      Attributes.remove(function, "optnone");
      Attributes.remove(function, "noinline");
    }
    String features = Attributes.valueOf(function, "target-features");
    if (features != null && BASELINE_FEATURES.containsAll(List.of(features.split(",", -1)))) {
      for (String key : List.of("target-cpu", "target-features", "tune-cpu")) {
        Attributes.removeKey(function, key);
      }
    }
  }
}
