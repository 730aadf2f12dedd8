package org.hochc.frontend.syntax;

import java.util.List;

/** A refinement type as written in a specification or a contract. */
public sealed interface RefinedExpression {
  /** A type without a predicate. */
  record Plain(TypeExpression type) implements RefinedExpression {}

  /** The values of a type, called {@code name}, of which a predicate holds. */
  record Subset(String name, TypeExpression type, Expression predicate)
      implements RefinedExpression {}

  /** {@code (name : type)}. */
  record Named(String name, RefinedExpression type) implements RefinedExpression {}

  /** {@code a * b}. */
  record Tuple(List<RefinedExpression> components) implements RefinedExpression {}

  /** {@code parameter -> result}. */
  record Arrow(RefinedExpression parameter, RefinedExpression result)
      implements RefinedExpression {}
}
