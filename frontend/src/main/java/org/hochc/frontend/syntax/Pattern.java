package org.hochc.frontend.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;

/** A pattern as written. */
public sealed interface Pattern {
  Span span();

  /** {@code _}. */
  record Any(Span span) implements Pattern {}

  /** A variable. */
  record Named(String name, Span span) implements Pattern {}

  /** A constant. */
  record Literal(Constant value, Span span) implements Pattern {}

  /** {@code 'a' .. 'z'}. */
  record Range(Constant.Char first, Constant.Char last, Span span) implements Pattern {}

  /** A constructor, whose arguments are a tuple if there are several. */
  record Construct(Name name, Optional<Pattern> argument, Span span) implements Pattern {}

  /** {@code a, b}. */
  record Tuple(List<Pattern> components, Span span) implements Pattern {}

  /** {@code [a; b]}. */
  record ListOf(List<Pattern> elements, Span span) implements Pattern {}

  /** {@code [|a; b|]}. */
  record ArrayOf(List<Pattern> elements, Span span) implements Pattern {}

  /** Some of the fields of a record. */
  record RecordOf(List<FieldPattern> fields, Span span) implements Pattern {}

  /** {@code left | right}. */
  record Or(Pattern left, Pattern right, Span span) implements Pattern {}

  /** {@code pattern as name}. */
  record Alias(Pattern pattern, String name, Span span) implements Pattern {}

  /** {@code (pattern : type)}. */
  record Annotated(Pattern pattern, TypeExpression type, Span span) implements Pattern {}

  /** {@code exception pattern}. */
  record Raised(Pattern pattern, Span span) implements Pattern {}

  /** A field of a record pattern. */
  record FieldPattern(Name field, Pattern pattern) {}
}
