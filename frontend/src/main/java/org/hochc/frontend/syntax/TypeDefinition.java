package org.hochc.frontend.syntax;

import java.util.List;
import org.hochc.core.source.Span;

/** The definition of one type. */
public record TypeDefinition(String name, List<String> parameters, Body body, Span span) {
  /** What follows the name. */
  public sealed interface Body {}

  /** Nothing. */
  public record Abstract() implements Body {}

  /** Another name for a type. */
  public record Abbreviation(TypeExpression type) implements Body {}

  /** A variant. */
  public record Constructors(List<Constructor> constructors) implements Body {}

  /** A record. */
  public record Fields(List<Field> fields) implements Body {}

  /** A constructor or an exception, with either arguments or the fields of an inline record. */
  public record Constructor(
      String name, List<TypeExpression> arguments, List<Field> fields, Span span) {}

  /** A field of a record. */
  public record Field(String name, boolean mutable, TypeExpression type, Span span) {}
}
