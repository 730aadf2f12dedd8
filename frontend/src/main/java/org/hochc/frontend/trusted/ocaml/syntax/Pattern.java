package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;

/** A pattern as written. */
public sealed interface Pattern {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    ANY,
    NAMED,
    LITERAL,
    BOXED,
    RANGE,
    CONSTRUCT,
    TUPLE,
    LIST_OF,
    ARRAY_OF,
    RECORD_OF,
    OR,
    ALIAS,
    ANNOTATED,
    RAISED,
    TAG,
    TAGS_OF,
    LAZY,
    OPEN,
    REFUSED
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

  /** An {@code int32}, an {@code int64} or a {@code nativeint}. */
  record Boxed(BoxedInteger value, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.BOXED;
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

  /** A polymorphic variant, named without its backquote. */
  record Tag(String name, Optional<Pattern> argument, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.TAG;
    }
  }

  /** {@code #type}: any of the tags of a type. */
  record TagsOf(Name type, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.TAGS_OF;
    }
  }

  /** {@code lazy pattern}. */
  record Lazy(Pattern pattern, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.LAZY;
    }
  }

  /** {@code M.(pattern)}. */
  record Open(Name module, Pattern pattern, Span span) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.OPEN;
    }
  }

  /** What is not supported. */
  record Refused(Unsupported phrase) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.REFUSED;
    }

    @Override
    public Span span() {
      return phrase.span();
    }
  }

  /** A field of a record pattern. */
  record FieldPattern(Name field, Pattern pattern) {}

  /** The patterns directly inside this one. */
  default List<Pattern> parts() {
    return switch (kind()) {
      case ANY, NAMED, LITERAL, BOXED, RANGE, TAGS_OF, REFUSED -> List.of();
      case CONSTRUCT -> ((Construct) this).argument().stream().toList();
      case TAG -> ((Tag) this).argument().stream().toList();
      case TUPLE -> ((Tuple) this).components();
      case LIST_OF -> ((ListOf) this).elements();
      case ARRAY_OF -> ((ArrayOf) this).elements();
      case RECORD_OF -> ((RecordOf) this).fields().stream().map(FieldPattern::pattern).toList();
      case OR -> List.of(((Or) this).left(), ((Or) this).right());
      case ALIAS -> List.of(((Alias) this).pattern());
      case ANNOTATED -> List.of(((Annotated) this).pattern());
      case RAISED -> List.of(((Raised) this).pattern());
      case LAZY -> List.of(((Lazy) this).pattern());
      case OPEN -> List.of(((Open) this).pattern());
    };
  }

  /** The variables that this pattern binds. */
  default Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    parts().forEach(part -> names.addAll(part.names()));
    if (this instanceof Named named) {
      names.add(named.name());
    } else if (this instanceof Alias alias) {
      names.add(alias.name());
    }
    return names;
  }
}
