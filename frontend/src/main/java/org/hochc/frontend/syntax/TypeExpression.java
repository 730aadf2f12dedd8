package org.hochc.frontend.syntax;

import java.util.List;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Label;

/** A type as written. */
public sealed interface TypeExpression {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    NAMED,
    ARROW,
    TUPLE,
    APPLIED
  }

  Kind kind();

  Span span();

  /** {@code 'a}, named with its quote, or {@code _}. */
  record Named(String name, Span span) implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.NAMED;
    }
  }

  /** A function type. The parameter of an optional one is written without its {@code option}. */
  record Arrow(Label label, TypeExpression parameter, TypeExpression result, Span span)
      implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }
  }

  /** {@code a * b}. */
  record Tuple(List<TypeExpression> components, Span span) implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** {@code int}, or {@code (a, b) result}. */
  record Applied(Name name, List<TypeExpression> arguments, Span span) implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.APPLIED;
    }
  }
}
