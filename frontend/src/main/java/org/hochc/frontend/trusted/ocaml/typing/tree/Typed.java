package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * An expression after inference. Names are resolved, arguments are in the order of the parameters,
 * and a node carries a type where its parts do not determine one.
 */
public sealed interface Typed {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    LITERAL,
    USE,
    FOREIGN,
    LET,
    FUNCTION,
    APPLY,
    IF,
    SEQUENCE,
    TUPLE,
    CONSTRUCT,
    ELEMENTS,
    RECORD_OF,
    GET_FIELD,
    SET_FIELD,
    MATCH,
    WHILE,
    FOR,
    ASSERT,
    TAG,
    LAZY,
    RETYPED,
    NEW_EXCEPTION
  }

  Kind kind();

  /** A constant. */
  record Literal(Constant value) implements Typed {
    @Override
    public Kind kind() {
      return Kind.LITERAL;
    }
  }

  /** The use of a value, with a type for each quantified variable; none inside its own group. */
  record Use(Binder binder, List<MlType> instance, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.USE;
    }
  }

  /**
   * The right side of an {@code external}, with one parameter for each arrow written. The symbol of
   * a user's is empty, unless it begins with {@code %}.
   */
  record Foreign(String symbol, int arity, MlType type, Span span) implements Typed {
    public boolean isUsers() {
      return symbol.isEmpty() || symbol.startsWith("%");
    }

    @Override
    public Kind kind() {
      return Kind.FOREIGN;
    }
  }

  /** {@code let group in body}. */
  record Let(Group group, Typed body) implements Typed {
    @Override
    public Kind kind() {
      return Kind.LET;
    }
  }

  /** A function; its body is not directly another. */
  record Function(List<Parameter> parameters, Typed body, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.FUNCTION;
    }

    public static Function of(List<Parameter> parameters, Typed body, Span span) {
      if (!(body instanceof Function inner)) {
        return new Function(parameters, body, span);
      }
      List<Parameter> all = new ArrayList<>(parameters);
      all.addAll(inner.parameters);
      return new Function(all, inner.body, span);
    }
  }

  /** An application. The arguments are evaluated from right to left, and then the function. */
  record Apply(Typed function, List<Typed> arguments, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.APPLY;
    }
  }

  /** A conditional. */
  record If(Typed condition, Typed then, Typed otherwise) implements Typed {
    @Override
    public Kind kind() {
      return Kind.IF;
    }
  }

  /** Steps in order; the last gives the value. */
  record Sequence(List<Typed> steps) implements Typed {
    @Override
    public Kind kind() {
      return Kind.SEQUENCE;
    }
  }

  /** A tuple, evaluated from right to left unless it is the subject of a {@code match}. */
  record Tuple(List<Typed> components, boolean leftToRight) implements Typed {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** A constructor with its arguments. */
  record Construct(DataConstructor constructor, List<Typed> arguments, MlType type, Span span)
      implements Typed {
    @Override
    public Kind kind() {
      return Kind.CONSTRUCT;
    }
  }

  /** A list or an array. */
  record Elements(List<Typed> elements, MlType.Applied type, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.ELEMENTS;
    }
  }

  /** A record, with all its fields in the order declared. */
  record RecordOf(List<Typed> fields, MlType.Applied type, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.RECORD_OF;
    }
  }

  /** Reads a field. */
  record GetField(Typed record, TypeConstructor.Field field, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.GET_FIELD;
    }
  }

  /** Writes a field. */
  record SetField(Typed record, TypeConstructor.Field field, Typed value, Span span)
      implements Typed {
    @Override
    public Kind kind() {
      return Kind.SET_FIELD;
    }
  }

  /**
   * A {@code match}, with arms for values and for exceptions; a {@code try} has none for values.
   */
  record Match(Typed subject, List<Arm> arms, List<Arm> handlers, MlType type, Span span)
      implements Typed {
    @Override
    public Kind kind() {
      return Kind.MATCH;
    }
  }

  /** A {@code while} loop. */
  record While(Typed condition, Typed body, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.WHILE;
    }
  }

  /** A {@code for} loop. */
  record For(Binder index, Typed first, boolean upwards, Typed last, Typed body, Span span)
      implements Typed {
    @Override
    public Kind kind() {
      return Kind.FOR;
    }
  }

  /** An assertion. Its type is unit, except that {@code assert false} has any. */
  record Assert(Typed condition, MlType type, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.ASSERT;
    }
  }

  /** A polymorphic variant. */
  record Tag(String name, Optional<Typed> argument, MlType type) implements Typed {
    @Override
    public Kind kind() {
      return Kind.TAG;
    }
  }

  /** {@code lazy e}: a call of the library with the function {@code fun () -> e}. */
  record Lazy(Use delay, Function thunk) implements Typed {
    @Override
    public Kind kind() {
      return Kind.LAZY;
    }
  }

  /** A value at another type, which it is known to have as well. */
  record Retyped(Typed value, MlType type) implements Typed {
    @Override
    public Kind kind() {
      return Kind.RETYPED;
    }
  }

  /** Makes the exception that a local definition names from now on. Its value is of no use. */
  record NewException(DataConstructor exception, Span span) implements Typed {
    @Override
    public Kind kind() {
      return Kind.NEW_EXCEPTION;
    }
  }

  /**
   * A parameter. With a default, {@code type} is an option, and the pattern is for its content.
   *
   * @param plain whether OCaml lets the defaults of earlier parameters wait past this one
   */
  record Parameter(
      TypedPattern pattern, MlType type, Optional<Typed> defaultValue, boolean plain, Span span) {
    public static Parameter of(Binder binder) {
      return new Parameter(
          TypedPattern.of(binder), binder.type(), Optional.empty(), true, binder.span());
    }
  }

  /** An arm of a match, with the binders of its pattern. */
  record Arm(TypedPattern pattern, List<Binder> binders, Optional<Typed> guard, Typed body) {}

  /** The expressions directly inside this one. */
  default List<Typed> parts() {
    return switch (kind()) {
      case LITERAL, USE, FOREIGN, NEW_EXCEPTION -> List.of();
      case LET ->
          joined(
              ((Let) this).group().members().stream().map(Group.Member::value),
              ((Let) this).body());
      case FUNCTION ->
          joined(
              ((Function) this)
                  .parameters().stream().flatMap(parameter -> parameter.defaultValue().stream()),
              ((Function) this).body());
      case APPLY -> joined(((Apply) this).arguments().stream(), ((Apply) this).function());
      case IF -> List.of(((If) this).condition(), ((If) this).then(), ((If) this).otherwise());
      case SEQUENCE -> ((Sequence) this).steps();
      case TUPLE -> ((Tuple) this).components();
      case CONSTRUCT -> ((Construct) this).arguments();
      case ELEMENTS -> ((Elements) this).elements();
      case RECORD_OF -> ((RecordOf) this).fields();
      case GET_FIELD -> List.of(((GetField) this).record());
      case SET_FIELD -> List.of(((SetField) this).record(), ((SetField) this).value());
      case MATCH ->
          joined(
              Stream.concat(((Match) this).arms().stream(), ((Match) this).handlers().stream())
                  .flatMap(arm -> joined(arm.guard().stream(), arm.body()).stream()),
              ((Match) this).subject());
      case WHILE -> List.of(((While) this).condition(), ((While) this).body());
      case FOR -> List.of(((For) this).first(), ((For) this).last(), ((For) this).body());
      case ASSERT -> List.of(((Assert) this).condition());
      case TAG -> ((Tag) this).argument().stream().toList();
      case LAZY -> List.of(((Lazy) this).thunk());
      case RETYPED -> List.of(((Retyped) this).value());
    };
  }

  /** The uses of names in this expression, at any depth. */
  default Stream<Use> uses() {
    List<Typed> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).parts());
    }
    return all.stream().filter(Use.class::isInstance).map(Use.class::cast);
  }

  private static List<Typed> joined(Stream<Typed> first, Typed last) {
    return Stream.concat(first, Stream.of(last)).toList();
  }

  /** Some definitions in order, and then a body. */
  static Typed let(List<Group> groups, Typed body) {
    Typed result = body;
    for (int i = groups.size() - 1; i >= 0; i--) {
      result = new Let(groups.get(i), result);
    }
    return result;
  }
}
