package org.hochc.frontend.typing;

import java.util.List;
import org.hochc.frontend.ir.Constant;

/** A pattern after inference. Both sides of an or-pattern have the same binders. */
public sealed interface TypedPattern {
  /** Matches everything. */
  record Any() implements TypedPattern {}

  /** Names the value that a pattern matches. */
  record Bind(Binder binder, TypedPattern pattern) implements TypedPattern {}

  /** A constant other than {@code ()} or a character. */
  record Literal(Constant value) implements TypedPattern {}

  /** The characters between two codes, both included. */
  record Range(int first, int last) implements TypedPattern {}

  /** A tuple. */
  record Tuple(List<TypedPattern> components) implements TypedPattern {}

  /** A record, with a pattern for each of its fields. */
  record RecordOf(TypeConstructor type, List<TypedPattern> fields) implements TypedPattern {}

  /** A constructor, with a pattern for each of its arguments. */
  record Construct(DataConstructor constructor, List<TypedPattern> arguments)
      implements TypedPattern {}

  /** An array of a given length. */
  record ArrayOf(List<TypedPattern> elements) implements TypedPattern {}

  /** Either of two patterns; the left binds the names if both match. */
  record Or(TypedPattern left, TypedPattern right) implements TypedPattern {}

  static TypedPattern of(Binder binder) {
    return new Bind(binder, new Any());
  }

  /** The patterns directly inside this one. */
  default List<TypedPattern> parts() {
    if (this instanceof Bind bind) {
      return List.of(bind.pattern());
    }
    if (this instanceof Tuple tuple) {
      return tuple.components();
    }
    if (this instanceof RecordOf record) {
      return record.fields();
    }
    if (this instanceof Construct construct) {
      return construct.arguments();
    }
    if (this instanceof ArrayOf array) {
      return array.elements();
    }
    return this instanceof Or or ? List.of(or.left(), or.right()) : List.of();
  }

  /** The name that this pattern gives to the whole value, or the empty string. */
  default String name() {
    return this instanceof Bind bind ? bind.binder().name() : "";
  }
}
