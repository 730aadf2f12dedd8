package org.hochc.core.trusted.source;

import java.nio.charset.StandardCharsets;

/**
 * A stretch of a source, as {@code char} offsets with the end excluded. Lines count from 1, and
 * columns are UTF-8 bytes from 0, as in OCaml.
 */
public record Span(Source source, int start, int end) {
  public int line() {
    return source.lineAt(start);
  }

  public int column() {
    return columnAt(start);
  }

  public int endLine() {
    return source.lineAt(end);
  }

  public int endColumn() {
    return columnAt(end);
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /**
   * Whether OCaml would count other bytes here than the UTF-8 of {@link #text}: the file has a byte
   * that is not UTF-8, or a line that ends in more than a line feed.
   */
  public boolean wasTranscoded() {
    return source.wasTranscoded(start, end);
  }

  /** From the start of this span to the end of a later one. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  private int columnAt(int offset) {
    String before = source.text().substring(source.startOf(source.lineAt(offset)), offset);
    return before.getBytes(StandardCharsets.UTF_8).length;
  }

  // Written out, since Java takes several milliseconds to make a record's own on first use.
  @Override
  public boolean equals(Object other) {
    return other instanceof Span span
        && start == span.start
        && end == span.end
        && source.equals(span.source);
  }

  @Override
  public int hashCode() {
    return 31 * start + end;
  }
}
