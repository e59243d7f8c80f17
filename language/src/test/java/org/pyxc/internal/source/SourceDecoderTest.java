package org.pyxc.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceDecoderTest {
  private static final String TEXT = "print(\"é😀\")\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkNamesTheEncodingAndIsDropped(Charset charset) throws Exception {
    assertEquals(TEXT, SourceDecoder.decode("t", null, ("\ufeff" + TEXT).getBytes(charset)).text());
  }

  @Test
  void malformedBytesAreKept() throws Exception {
    byte[] bytes = {'#', (byte) 0xE9, (byte) 0xC0, (byte) 0x80, 0, '\n', (byte) 0xE2};
    String text = SourceDecoder.decode("t", null, bytes).text();
    assertEquals(
        List.of(-1, 0xE9, 0xC0, 0x80, -1, -1, 0xE2),
        text.codePoints().map(SourceDecoder::legacyByte).boxed().toList());
  }

  @Test
  void aBinaryFileIsRefused() {
    byte[] elf = {0x7F, 'E', 'L', 'F', 2, 1, 1, 0};
    assertEquals(
        "t: not source text: it is a binary file, or UTF-16 without a byte-order mark",
        failureOf(() -> SourceDecoder.decode("t", null, elf)));
  }

  @Test
  void aStrayZeroIsLeftForTheLexer() throws Exception {
    assertEquals(TEXT + "\0", SourceDecoder.ofText("t", null, TEXT + "\0").text());
    assertThrows(
        SourceDecoder.UnreadableException.class,
        () -> SourceDecoder.decode("t", null, TEXT.getBytes(StandardCharsets.UTF_16LE)));
  }

  @Test
  void anOversizedFileIsRefused() {
    assertEquals(
        "t: too large: a source file may hold 64 MiB",
        failureOf(() -> SourceDecoder.decode("t", null, new byte[Limits.MAX_FILE_BYTES + 1])));
  }

  @Test
  void anUnreadableFileGivesTheSystemsReason(@TempDir Path directory) {
    assertEquals(
        "x: No such file or directory",
        failureOf(() -> SourceDecoder.read("x", directory.resolve("x"))));
    assertEquals("d: Is a directory", failureOf(() -> SourceDecoder.read("d", directory)));
  }

  private static @Nullable String failureOf(Executable reading) {
    return assertThrows(SourceDecoder.UnreadableException.class, reading).getMessage();
  }
}
