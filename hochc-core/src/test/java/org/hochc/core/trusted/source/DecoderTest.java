package org.hochc.core.trusted.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecoderTest {
  private static final String CLEAN = "(* café *)\nlet x =\t1\n";

  private static String decode(byte[] bytes) throws IOException {
    return Decoder.read("f", new ByteArrayInputStream(bytes)).text();
  }

  private static String refusal(byte[] bytes) {
    return assertThrows(BadInput.class, () -> decode(bytes)).getMessage();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkNamesTheEncoding(String charset) throws IOException {
    assertEquals(CLEAN, decode(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1"})
  void commonEncodingsNeedNoMark(String charset) throws IOException {
    assertEquals(CLEAN, decode(CLEAN.getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r", "\r\r\n"})
  void everyLineEndingIsALineFeed(String ending) throws IOException {
    assertEquals(CLEAN, decode(CLEAN.replace("\n", ending).getBytes(UTF_8)));
  }

  @Test
  void aLatin1CommentLeavesTheRestUtf8() throws IOException {
    byte[] bytes = "P ∧ Q # caf?".getBytes(UTF_8);
    bytes[bytes.length - 1] = "é".getBytes(ISO_8859_1)[0];
    assertEquals("P ∧ Q # café", decode(bytes));
  }

  @Test
  void emptyAndBinaryFilesAreNamed() {
    assertEquals("the file is empty", refusal(new byte[0]));
    assertEquals("the file is empty", refusal("\uFEFF \r\n".getBytes(UTF_8)));
    assertEquals(
        "this is a binary file, not text",
        refusal(new byte[] {0x7F, 'E', 'L', 'F', 2, 1, 1, 0, 0, 0}));
    assertEquals("this is a binary file, not text", refusal(new byte[64]));
  }

  @Test
  void anEndlessStreamIsRefused() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return ' ';
          }

          @Override
          public int read(byte[] into, int from, int count) {
            Arrays.fill(into, from, from + count, (byte) ' ');
            return count;
          }
        };
    BadInput refusal = assertThrows(BadInput.class, () -> Decoder.read("f", endless));
    assertEquals(Diagnostic.Kind.LIMIT, refusal.diagnostic().kind());
    assertEquals("the file is larger than the limit of 4 MiB", refusal.getMessage());
  }

  @Test
  void pastedCharactersAreNamed() {
    assertEquals(
        "a no-break space (U+00A0), perhaps pasted from a page; type an ordinary space instead",
        Characters.unexpected(0xA0));
    assertTrue(Characters.unexpected('“').startsWith("a curly quote “ (U+201C)"));
    assertEquals("an invisible character (U+200B); delete it", Characters.unexpected(0x200B));
  }

  @Test
  void aSourceKnowsWhereItWasTranscoded() throws IOException {
    byte[] saved = "a\r\nbé c\\\r\nd".getBytes(StandardCharsets.ISO_8859_1);
    Source source = Decoder.read("test", new ByteArrayInputStream(saved));
    assertEquals(
        List.of("\n", "é"),
        IntStream.range(0, source.text().length())
            .mapToObj(i -> new Span(source, i, i + 1))
            .filter(Span::wasTranscoded)
            .map(Span::text)
            .toList());
    assertFalse(new Span(Decoder.ofText("test", "é\n"), 0, 2).wasTranscoded());
  }

  @Test
  void theDigestIsOfTheBytesAsSaved() throws IOException {
    assertEquals(
        "552bab6864c7a7b69a502ed1854b9245c0e1a30f008aaa0b281da62585fdb025",
        Decoder.read("test", new ByteArrayInputStream(new byte[] {'a', 'b', 'c', '\r', '\n'}))
            .sha256());
  }
}
