package org.pyxc.internal.llvm.coverage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.*;
import java.util.*;
import org.pyxc.internal.llvm.IrContext;
import org.pyxc.internal.llvm.IrModule;
import org.pyxc.internal.llvm.TargetMachine;
import org.pyxc.internal.profile.CountedFunction;
import org.pyxc.internal.profile.Site;
import org.pyxc.internal.source.SourceFile;
import org.pyxc.internal.source.Span;

/// The sections from which `llvm-cov` learns where each counter is, in version 7 of LLVM's coverage
/// mapping format.
final class CoverageMapping {
  private static final int VERSION = 6; // Stored counting from 0.
  private static final int BRANCH_REGION = 4 << 3;
  private static final int NO_COUNTER = 0;

  private final StringBuilder ir = new StringBuilder();
  private final List<String> globals = new ArrayList<>();
  private final Map<String, Long> fileTables = new HashMap<>();
  private final Columns columns = new Columns();

  private CoverageMapping() {}

  static IrModule of(List<CountedFunction> functions, IrContext context, TargetMachine machine) {
    IrModule module =
        IrModule.parse(context, "pyxc-coverage", new CoverageMapping().text(functions));
    machine.configure(module);
    return module;
  }

  private String text(List<CountedFunction> functions) {
    var names = new ArrayList<String>();
    for (CountedFunction function : functions) {
      names.add(function.key().name());
      byte[] regions = regions(function);
      define(
          "__llvm_covfun",
          8,
          "<{ i64, i32, i64, i64, %s }> <{ i64 %d, i32 %d, i64 %d, i64 %d, %s }>"
              .formatted(
                  IrText.typeOf(regions),
                  hash(names.getLast().getBytes(UTF_8)),
                  regions.length,
                  function.hash(),
                  fileTables.computeIfAbsent(function.file(), this::defineFileTable),
                  IrText.array(regions)));
    }
    // `llvm.used` gives each global a section of its own, of which llvm-cov takes only one. Of
    // these
    // sections, the linker would drop only that of the names.
    keep("llvm.compiler.used", globals);
    define(
        "__llvm_prf_names",
        1,
        IrText.array(uncompressed(String.join("\1", names).getBytes(UTF_8))));
    keep("llvm.used", List.of(globals.getLast()));
    return ir.toString();
  }

  private void keep(String list, List<String> kept) {
    ir.append(
        "@%s = appending global [%d x ptr] [%s], section \"llvm.metadata\"\n"
            .formatted(list, kept.size(), String.join(", ", kept)));
  }

  /// Returns the hash that functions refer to it by.
  private long defineFileTable(String file) {
    var names = new Encoder().numbers(0); // No working directory.
    byte[] path = file.getBytes(UTF_8);
    names.numbers(path.length).writeBytes(path);
    var table = new Encoder().numbers(2);
    table.writeBytes(uncompressed(names.toByteArray()));
    byte[] bytes = table.toByteArray();
    define(
        "__llvm_covmap",
        8,
        "{ [4 x i32], %s } { [4 x i32] [i32 0, i32 %d, i32 0, i32 %d], %s }"
            .formatted(IrText.typeOf(bytes), bytes.length, VERSION, IrText.array(bytes)));
    return hash(bytes);
  }

  private void define(String section, int alignment, String value) {
    String name = "@__pyxc.coverage." + globals.size();
    globals.add("ptr " + name);
    ir.append(
        "%s = private constant %s, section \"%s\", align %d\n"
            .formatted(name, value, section, alignment));
  }

  private byte[] regions(CountedFunction function) {
    var regions = new Regions();
    for (int i = 0; i < function.sites().size(); i++) {
      Site site = function.sites().get(i);
      long counter = counter(i);
      switch (site.kind()) {
        case REGION -> regions.add(site.span(), counter);
        case TRUE -> {
          if (!function.constants().contains(site.span())) {
            regions.add(site.span(), BRANCH_REGION, counter, counter(i + 1));
          }
        }
        case FALSE -> {}
        case CASE -> {
          regions.add(site.span(), counter);
          regions.add(site.span(), BRANCH_REGION, counter, NO_COUNTER);
        }
        case NO_CASE -> {
          if (!function.constants().contains(site.span())) {
            regions.add(site.span(), BRANCH_REGION, counter, NO_COUNTER);
          }
        }
      }
    }
    // One file, which is the table's second entry, and no expressions.
    var mapping = new Encoder().numbers(1, 1, 0, regions.count);
    mapping.writeBytes(regions.bytes.toByteArray());
    return mapping.toByteArray();
  }

  private static long counter(int index) {
    return (long) index << 2 | 1;
  }

  private static byte[] uncompressed(byte[] content) {
    var encoded = new Encoder().numbers(content.length, 0);
    encoded.writeBytes(content);
    return encoded.toByteArray();
  }

  private static long hash(byte[] content) {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("MD5").digest(content))
          .order(ByteOrder.LITTLE_ENDIAN)
          .getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private final class Regions {
    final Encoder bytes = new Encoder();
    int count;
    private int line;

    void add(Span span, long... header) {
      SourceFile file = span.file();
      bytes
          .numbers(header)
          .numbers(
              span.line() - line,
              columns.of(file, span.start()),
              file.lineOf(span.end()) - span.line(),
              columns.of(file, span.end()));
      line = span.line();
      count++;
    }
  }

  /// LLVM counts columns in bytes.
  private static final class Columns {
    private final Map<SourceFile, int[]> byteOffsets = new HashMap<>();

    int of(SourceFile file, int offset) {
      int[] offsets = byteOffsets.computeIfAbsent(file, Columns::measure);
      return offsets[offset] - offsets[file.lineStart(file.lineOf(offset))] + 1;
    }

    private static int[] measure(SourceFile file) {
      int[] offsets = new int[file.text().length() + 1];
      for (int i = 0; i < file.text().length(); i++) {
        char c = file.text().charAt(i);
        offsets[i + 1] =
            offsets[i] + (c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3);
      }
      return offsets;
    }
  }

  private static final class Encoder extends ByteArrayOutputStream {
    /// Writes each in LEB128.
    Encoder numbers(long... values) {
      for (long value : values) {
        for (; value >= 0x80; value >>>= 7) {
          write((int) value | 0x80);
        }
        write((int) value);
      }
      return this;
    }
  }
}
