package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;

/** A refinement type as written in a specification or a contract. */
public sealed interface RefinedExpression {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    PLAIN,
    SUBSET,
    NAMED,
    TUPLE,
    ARROW
  }

  Kind kind();

  /** A type without a predicate. */
  record Plain(TypeExpression type) implements RefinedExpression {
    @Override
    public Kind kind() {
      return Kind.PLAIN;
    }
  }

  /** The values of a type, called {@code name}, of which a predicate holds. */
  record Subset(String name, TypeExpression type, Expression predicate)
      implements RefinedExpression {
    @Override
    public Kind kind() {
      return Kind.SUBSET;
    }
  }

  /** {@code (name : type)}. */
  record Named(String name, RefinedExpression type) implements RefinedExpression {
    @Override
    public Kind kind() {
      return Kind.NAMED;
    }
  }

  /** {@code a * b}. */
  record Tuple(List<RefinedExpression> components) implements RefinedExpression {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** {@code parameter -> result}. */
  record Arrow(RefinedExpression parameter, RefinedExpression result) implements RefinedExpression {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }
  }
}
