package org.hochc.api;

import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/**
 * A stretch of an input, with the end excluded.
 *
 * @param sourceLine the text of the line on which it starts
 */
public record Place(String file, Position start, Position end, String sourceLine) {
  /**
   * A point in an input.
   *
   * @param line counted from 1
   * @param column in UTF-8 bytes from 0, as OCaml counts
   * @param character in UTF-16 units from 0, as Java and most editors count
   */
  public record Position(int line, int column, int character) {}

  static Place of(Span span) {
    Source source = span.source();
    return new Place(
        source.name(),
        new Position(span.line(), span.column(), span.start() - source.startOf(span.line())),
        new Position(span.endLine(), span.endColumn(), span.end() - source.startOf(span.endLine())),
        source.line(span.line()));
  }
}
