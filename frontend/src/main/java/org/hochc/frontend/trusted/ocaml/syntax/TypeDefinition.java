package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;

/**
 * The definition of one type. It has constructors, or fields, or neither.
 *
 * @param manifest the type for which it is another name
 * @param isPrivate whether code outside its module may only take its values apart
 */
public record TypeDefinition(
    String name,
    List<Parameter> parameters,
    Optional<TypeExpression> manifest,
    boolean isPrivate,
    List<Constructor> constructors,
    List<Field> fields,
    Span span) {
  /** A parameter, named with its quote; it is covariant if written with {@code +}. */
  public record Parameter(String name, boolean covariant) {}

  /** A constructor or an exception, with either arguments or the fields of an inline record. */
  public record Constructor(
      String name, List<TypeExpression> arguments, List<Field> fields, Span span) {
    /** Whether its name is read as a constant wherever it is used. */
    public boolean isConstant() {
      return List.of("true", "false", "()").contains(name);
    }
  }

  /** A field of a record. */
  public record Field(String name, boolean mutable, TypeExpression type, Span span) {}

  /** A type without parameters of which nothing is said. */
  public static TypeDefinition named(String name, Span span) {
    return new TypeDefinition(name, List.of(), Optional.empty(), false, List.of(), List.of(), span);
  }

  static TypeDefinition refused(String name, Unsupported phrase) {
    return new TypeDefinition(
        name,
        List.of(),
        Optional.of(new TypeExpression.Refused(phrase)),
        false,
        List.of(),
        List.of(),
        phrase.span());
  }
}
