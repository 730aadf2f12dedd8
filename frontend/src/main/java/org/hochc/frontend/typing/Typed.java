package org.hochc.frontend.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;

/**
 * An expression after inference. Names are resolved, arguments are in the order of the parameters,
 * and a node carries a type where its parts do not determine one.
 */
public sealed interface Typed {
  /** A constant. */
  record Literal(Constant value) implements Typed {}

  /** The use of a value, with a type for each quantified variable; none inside its own group. */
  record Use(Binder binder, List<MlType> instance, Span span) implements Typed {}

  /**
   * The right side of an {@code external}, with one parameter for each arrow written. The symbol of
   * a user's is empty.
   */
  record Foreign(String symbol, int arity, MlType type, Span span) implements Typed {}

  /** {@code let group in body}. */
  record Let(Group group, Typed body) implements Typed {}

  /** A function; its body is not directly another. */
  record Function(List<Parameter> parameters, Typed body, Span span) implements Typed {
    static Function of(List<Parameter> parameters, Typed body, Span span) {
      if (!(body instanceof Function inner)) {
        return new Function(parameters, body, span);
      }
      List<Parameter> all = new ArrayList<>(parameters);
      all.addAll(inner.parameters);
      return new Function(all, inner.body, span);
    }
  }

  /** An application. The arguments are evaluated from right to left, and then the function. */
  record Apply(Typed function, List<Typed> arguments, Span span) implements Typed {}

  /** A conditional. */
  record If(Typed condition, Typed then, Typed otherwise) implements Typed {}

  /** Steps in order; the last gives the value. */
  record Sequence(List<Typed> steps) implements Typed {}

  /** A tuple, evaluated from right to left unless it is the subject of a {@code match}. */
  record Tuple(List<Typed> components, boolean leftToRight) implements Typed {}

  /** A constructor with its arguments. */
  record Construct(DataConstructor constructor, List<Typed> arguments, MlType type, Span span)
      implements Typed {}

  /** A list or an array. */
  record Elements(List<Typed> elements, MlType.Applied type, Span span) implements Typed {}

  /** A record, with all its fields in the order declared. */
  record RecordOf(List<Typed> fields, MlType.Applied type, Span span) implements Typed {}

  /** Reads a field. */
  record GetField(Typed record, TypeConstructor.Field field, Span span) implements Typed {}

  /** Writes a field. */
  record SetField(Typed record, TypeConstructor.Field field, Typed value, Span span)
      implements Typed {}

  /**
   * A {@code match}, with arms for values and for exceptions; a {@code try} has none for values.
   */
  record Match(Typed subject, List<Arm> arms, List<Arm> handlers, MlType type, Span span)
      implements Typed {}

  /** A {@code while} loop. */
  record While(Typed condition, Typed body, Span span) implements Typed {}

  /** A {@code for} loop. */
  record For(Binder index, Typed first, boolean upwards, Typed last, Typed body, Span span)
      implements Typed {}

  /** An assertion. Its type is unit, except that {@code assert false} has any. */
  record Assert(Typed condition, MlType type, Span span) implements Typed {}

  /** A parameter. With a default, {@code type} is an option, and the pattern is for its content. */
  record Parameter(TypedPattern pattern, MlType type, Optional<Typed> defaultValue, Span span) {
    static Parameter of(Binder binder) {
      return new Parameter(TypedPattern.of(binder), binder.type(), Optional.empty(), binder.span());
    }
  }

  /** An arm of a match, with the binders of its pattern. */
  record Arm(TypedPattern pattern, List<Binder> binders, Optional<Typed> guard, Typed body) {}
}
