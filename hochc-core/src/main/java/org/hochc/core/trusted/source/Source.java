package org.hochc.core.trusted.source;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The decoded text of one input, under the name that the user gave it. */
public final class Source {
  private final String name;
  private final String text;
  private final int[] lineStarts;
  private final Supplier<byte[]> saved;
  private final BitSet transcoded;

  /** A text that was saved as it stands, in UTF-8. */
  public Source(String name, String text) {
    this(name, text, () -> text.getBytes(StandardCharsets.UTF_8), new BitSet());
  }

  /** {@code transcoded} has the offsets of the characters that were saved as other bytes. */
  Source(String name, String text, Supplier<byte[]> saved, BitSet transcoded) {
    this.saved = saved;
    this.transcoded = transcoded;
    this.name = name;
    this.text = text;
    this.lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
            .toArray();
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The SHA-256 of the input as it was saved, in hexadecimal. */
  public String sha256() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(saved.get()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  boolean wasTranscoded(int start, int end) {
    return !transcoded.get(start, end).isEmpty();
  }

  /** The line, counted from 1, that holds the character at an offset. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The offset of the first character of a line. */
  public int startOf(int line) {
    return lineStarts[line - 1];
  }

  /** The text of a line, without its ending. */
  public String line(int line) {
    return text.substring(
            startOf(line), line < lineStarts.length ? startOf(line + 1) : text.length())
        .lines()
        .findFirst()
        .orElse("");
  }

  @Override
  public String toString() {
    return name;
  }
}
