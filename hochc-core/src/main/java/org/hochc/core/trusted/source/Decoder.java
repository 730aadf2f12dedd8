package org.hochc.core.trusted.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one place where input becomes a {@link Source}. However a text was saved, it reads as the
 * same text saved as UTF-8 with line feeds, so it gets the same verdict at the same place.
 */
public final class Decoder {
  /** The size of the largest input. */
  public static final int MAX_BYTES = 4 << 20;

  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001A";

  private Decoder() {}

  /**
   * Reads a stream to its end, or until it is known to be too large.
   *
   * @throws BadInput if it is too large, empty or not text
   */
  public static Source read(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    checkSize(name, bytes.length);
    Charset wide = wideCharset(bytes);
    BitSet foreign = new BitSet();
    String decoded = wide != null ? new String(bytes, wide) : narrowText(bytes, foreign);
    return cleaned(name, decoded, () -> bytes, foreign);
  }

  /**
   * Takes text that is already decoded.
   *
   * @throws BadInput if it is too large, empty or not text
   */
  public static Source ofText(String name, String decoded) {
    checkSize(name, decoded.length());
    return cleaned(name, decoded, () -> decoded.getBytes(UTF_8), new BitSet());
  }

  /** {@code foreign} has the offsets of the characters that were not saved as UTF-8. */
  private static Source cleaned(
      String name, String decoded, Supplier<byte[]> saved, BitSet foreign) {
    int start = 0;
    while (decoded.startsWith(BYTE_ORDER_MARK, start)) {
      start++;
    }
    int end = decoded.length() - (decoded.endsWith(DOS_END_OF_FILE) ? 1 : 0);
    StringBuilder lines = new StringBuilder(end);
    BitSet transcoded = new BitSet();
    for (int i = start; i < end; i++) {
      int returns = decoded.startsWith("\r\r\n", i) ? 2 : decoded.startsWith("\r\n", i) ? 1 : 0;
      // In a literal, OCaml drops a line break that follows a backslash, however it was saved.
      boolean longer = returns > 0 && !decoded.startsWith("\\", i - 1);
      transcoded.set(lines.length(), longer || foreign.get(i));
      i += returns;
      lines.append(decoded.charAt(i) == '\r' ? '\n' : decoded.charAt(i));
    }
    String text = lines.toString();
    if (text.isBlank()) {
      throw new EmptyInput(name);
    }
    if (isBinary(text)) {
      throw refusal(name, Diagnostic.Kind.UNREADABLE, "this is a binary file, not text");
    }
    return new Source(name, text, saved, transcoded);
  }

  /** A fault of a file as a whole. Its place is the start of a source with no text. */
  public static BadInput refusal(String name, Diagnostic.Kind kind, String message) {
    return new BadInput(kind, new Span(new Source(name, ""), 0, 0), message);
  }

  private static void checkSize(String name, int size) {
    if (size > MAX_BYTES) {
      throw refusal(
          name,
          Diagnostic.Kind.LIMIT,
          "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
  }

  /** UTF-32 by its mark; UTF-16 by its mark, or by the zero bytes beside ASCII characters. */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
      return UTF_16BE;
    }
    return null;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean mostlyZero(byte[] bytes, int parity) {
    int zeros = 0;
    for (int i = parity; i < bytes.length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return bytes.length % 2 == 0 && zeros > bytes.length / 4;
  }

  /**
   * UTF-8, with each byte that is not UTF-8 read as Windows-1252. That is Latin-1 with curly quotes
   * and dashes added, so a lexer can name those too.
   */
  private static String narrowText(byte[] bytes, BitSet foreign) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      foreign.set(out.position());
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return out.flip().toString();
  }

  /** Text has no zero, and few other control characters: a string may hold an escape or a bell. */
  private static boolean isBinary(String text) {
    int controls = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == 0) {
        return true;
      }
      controls += c < ' ' && !Character.isWhitespace(c) ? 1 : 0;
    }
    return controls > 2 + text.length() / 20;
  }
}
