package org.hochc.core.source;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The decoded text of one input, under the name that the user gave it. */
public final class Source {
  private final String name;
  private final String text;
  private final int[] lineStarts;

  public Source(String name, String text) {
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
    return text.substring(startOf(line)).lines().findFirst().orElse("");
  }

  @Override
  public String toString() {
    return name;
  }
}
