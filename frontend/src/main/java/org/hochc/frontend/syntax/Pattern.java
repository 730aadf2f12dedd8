package org.hochc.frontend.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;

/** A pattern as written. */
public sealed interface Pattern {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    ANY,
    NAMED,
    LITERAL,
    RANGE,
    CONSTRUCT,
    TUPLE,
    LIST_OF,
    ARRAY_OF,
    RECORD_OF,
    OR,
    ALIAS,
    ANNOTATED,
    RAISED
  }

  Kind kind();

  Span span();

  /** {@code _}. */
  record Any(Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.ANY;
    }
  }

  /** A variable. */
  record Named(String name, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.NAMED;
    }
  }

  /** A constant. */
  record Literal(Constant value, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.LITERAL;
    }
  }

  /** {@code 'a' .. 'z'}. */
  record Range(Constant.Char first, Constant.Char last, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.RANGE;
    }
  }

  /** A constructor, whose arguments are a tuple if there are several. */
  record Construct(Name name, Optional<Pattern> argument, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.CONSTRUCT;
    }
  }

  /** {@code a, b}. */
  record Tuple(List<Pattern> components, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** {@code [a; b]}. */
  record ListOf(List<Pattern> elements, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.LIST_OF;
    }
  }

  /** {@code [|a; b|]}. */
  record ArrayOf(List<Pattern> elements, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.ARRAY_OF;
    }
  }

  /** Some of the fields of a record. */
  record RecordOf(List<FieldPattern> fields, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.RECORD_OF;
    }
  }

  /** {@code left | right}. */
  record Or(Pattern left, Pattern right, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.OR;
    }
  }

  /** {@code pattern as name}. */
  record Alias(Pattern pattern, String name, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.ALIAS;
    }
  }

  /** {@code (pattern : type)}. */
  record Annotated(Pattern pattern, TypeExpression type, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.ANNOTATED;
    }
  }

  /** {@code exception pattern}. */
  record Raised(Pattern pattern, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.RAISED;
    }
  }

  /** A field of a record pattern. */
  record FieldPattern(Name field, Pattern pattern) {}
}
