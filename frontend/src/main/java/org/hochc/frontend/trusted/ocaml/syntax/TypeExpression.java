package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;

/** A type as written. */
public sealed interface TypeExpression {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    NAMED,
    ARROW,
    TUPLE,
    APPLIED,
    WITHIN,
    ALIAS,
    TAGS,
    REFUSED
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

  /** {@code F(X).t}: a type whose name is looked up in the result of a functor. */
  record Within(ModuleExpression module, Applied type, Span span) implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.WITHIN;
    }
  }

  /** {@code type as 'a}. */
  record Alias(TypeExpression type, Named variable, Span span) implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.ALIAS;
    }
  }

  /**
   * A type of polymorphic variants.
   *
   * @param included the types whose tags it has as well
   * @param required under an upper bound, the tags that follow {@code >}
   */
  record Tags(
      Bound bound, List<Tag> tags, List<TypeExpression> included, List<String> required, Span span)
      implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.TAGS;
    }
  }

  /** What is not supported. */
  record Refused(Unsupported phrase) implements TypeExpression {
    @Override
    public Kind kind() {
      return Kind.REFUSED;
    }

    @Override
    public Span span() {
      return phrase.span();
    }
  }

  /** Whether a type of polymorphic variants opens with {@code [}, {@code [>} or {@code [<}. */
  enum Bound {
    EXACTLY,
    AT_LEAST,
    AT_MOST
  }

  /** One tag of a type, named without its backquote. */
  record Tag(String name, Optional<TypeExpression> argument) {}
}
