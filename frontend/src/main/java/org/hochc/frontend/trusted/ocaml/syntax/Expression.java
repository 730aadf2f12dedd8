package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Label;

/**
 * An expression as written. As in OCaml's own trees, operators and indexing are applications, and a
 * span includes the brackets around its expression.
 */
public sealed interface Expression {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    LITERAL,
    BOXED,
    IDENTIFIER,
    CONSTRUCT,
    APPLY,
    TUPLE,
    LIST_OF,
    ARRAY_OF,
    RECORD_OF,
    GET_FIELD,
    SET_FIELD,
    LET,
    LOCAL,
    FUN,
    CASES,
    MATCH,
    TRY,
    IF,
    SEQUENCE,
    WHILE,
    FOR,
    ASSERT,
    ANNOTATED,
    COERCED,
    TAG,
    LAZY,
    NEW_TYPE,
    REFUSED
  }

  Kind kind();

  Span span();

  /** A constant. */
  record Literal(Constant value, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.LITERAL;
    }
  }

  /** An {@code int32}, an {@code int64} or a {@code nativeint}. */
  record Boxed(BoxedInteger value, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.BOXED;
    }
  }

  /** The use of a value. */
  record Identifier(Name name, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.IDENTIFIER;
    }
  }

  /** A constructor, whose arguments are a tuple if there are several. */
  record Construct(Name name, Optional<Expression> argument, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.CONSTRUCT;
    }
  }

  /** An application. */
  record Apply(Expression function, List<Argument> arguments, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.APPLY;
    }
  }

  /** {@code a, b}. */
  record Tuple(List<Expression> components, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** {@code [a; b]}. */
  record ListOf(List<Expression> elements, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.LIST_OF;
    }
  }

  /** {@code [|a; b|]}. */
  record ArrayOf(List<Expression> elements, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.ARRAY_OF;
    }
  }

  /** A record, or a copy of {@code base} with some fields changed. */
  record RecordOf(Optional<Expression> base, List<FieldValue> fields, Span span)
      implements Expression {
    @Override
    public Kind kind() {
      return Kind.RECORD_OF;
    }
  }

  /** {@code record.field}. */
  record GetField(Expression record, Name field, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.GET_FIELD;
    }
  }

  /** {@code record.field <- value}. */
  record SetField(Expression record, Name field, Expression value, Span span)
      implements Expression {
    @Override
    public Kind kind() {
      return Kind.SET_FIELD;
    }
  }

  /** {@code let ... in body}. */
  record Let(Item.Values values, Expression body, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.LET;
    }
  }

  /** {@code let open}, {@code let module} or {@code let exception}, or {@code M.(body)}. */
  record Local(Item item, Expression body, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.LOCAL;
    }
  }

  /** {@code fun x y -> body}, also when written as {@code let f x y = body}. */
  record Fun(List<Parameter> parameters, Expression body, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.FUN;
    }
  }

  /** {@code function arms}. */
  record Cases(List<Arm> arms, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.CASES;
    }
  }

  /** {@code match subject with arms}. */
  record Match(Expression subject, List<Arm> arms, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.MATCH;
    }
  }

  /** {@code try body with arms}. */
  record Try(Expression body, List<Arm> arms, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.TRY;
    }
  }

  /** A conditional. */
  record If(Expression condition, Expression then, Optional<Expression> otherwise, Span span)
      implements Expression {
    @Override
    public Kind kind() {
      return Kind.IF;
    }
  }

  /** Two or more expressions with {@code ;} between them. */
  record Sequence(List<Expression> steps, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.SEQUENCE;
    }
  }

  /** A {@code while} loop. */
  record While(Expression condition, Expression body, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.WHILE;
    }
  }

  /** A {@code for} loop. */
  record For(
      String index, Expression first, boolean upwards, Expression last, Expression body, Span span)
      implements Expression {
    @Override
    public Kind kind() {
      return Kind.FOR;
    }
  }

  /** {@code assert condition}. */
  record Assert(Expression condition, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.ASSERT;
    }
  }

  /** {@code (expression : type)}. */
  record Annotated(Expression expression, TypeExpression type, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.ANNOTATED;
    }
  }

  /** {@code (expression :> type)}. */
  record Coerced(Expression expression, TypeExpression type, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.COERCED;
    }
  }

  /** A polymorphic variant, named without its backquote. */
  record Tag(String name, Optional<Expression> argument, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.TAG;
    }
  }

  /** {@code lazy body}. */
  record Lazy(Expression body, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.LAZY;
    }
  }

  /** {@code fun (type name) -> body}. */
  record NewType(String name, Expression body, Span span) implements Expression {
    @Override
    public Kind kind() {
      return Kind.NEW_TYPE;
    }
  }

  /** What is not supported. */
  record Refused(Unsupported phrase) implements Expression {
    @Override
    public Kind kind() {
      return Kind.REFUSED;
    }

    @Override
    public Span span() {
      return phrase.span();
    }
  }

  /** An argument of an application. */
  record Argument(Label label, Expression value) {}

  /** A field of a record expression. */
  record FieldValue(Name field, Expression value) {}

  /** A parameter; only an optional one can have a default. */
  record Parameter(Label label, Pattern pattern, Optional<Expression> defaultValue, Span span) {}

  /** {@code pattern when guard -> body}. */
  record Arm(Pattern pattern, Optional<Expression> guard, Expression body) {}
}
