package org.hochc.frontend.trusted.harness;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * A call that code after the program may make.
 *
 * @param type the arguments that it may be given, and what is claimed of its result
 * @param outer that type as the caller sees it, with its abstract types
 * @param span where the claim is made, or else the value is defined
 * @param stages how many arguments it takes before each point at which it may return a closure with
 *     state of its own; the last number is for the rest of them
 */
public record Call(
    Program.Entry entry,
    Refined type,
    Conditions conditions,
    Type outer,
    Span span,
    List<Integer> stages) {
  /** A call with all its arguments at once, by a caller that sees every type. */
  static Call of(Program.Entry entry, Refined type, Span span) {
    return new Call(
        entry, type, Conditions.NONE, type.type(), span, List.of(type.parameters().size()));
  }

  /** Calls are often looked up, and their types are slow to hash. */
  @Override
  public int hashCode() {
    return entry.variable().hashCode();
  }

  /** The written type over the types that the caller sees. */
  public Refined seen() {
    return seen(type, outer, false);
  }

  /** The caller can neither build the representation of an abstract type nor take it apart. */
  private static Refined seen(Refined written, Type outer, boolean given) {
    Refined type = written.exposed();
    if (type instanceof Refined.Arrow arrow && outer instanceof Type.Arrow sides) {
      return new Refined.Arrow(
          seen(arrow.parameter(), sides.parameter(), !given),
          seen(arrow.result(), sides.result(), given));
    }
    if (type instanceof Refined.Tuple tuple && outer instanceof Type.Tuple parts) {
      return new Refined.Tuple(
          IntStream.range(0, parts.components().size())
              .mapToObj(i -> seen(tuple.components().get(i), parts.components().get(i), given))
              .toList());
    }
    boolean plain = type.mentioned().findAny().isEmpty();
    if (type instanceof Refined.Value value && (given || plain)) {
      return new Refined.Value(outer, value.variable(), value.predicate());
    }
    return given
        ? new Refined.Value(outer, Var.integer("v"), Formula.of(plain))
        : plain ? Refined.plain(outer) : type;
  }

  /** Whether more is asked than that it does not fail on any arguments. */
  public boolean isRefined() {
    return Refined.saysSomething(type) || !conditions.isEmpty();
  }

  /** The function, and those that check the conditions on it. */
  Stream<Variable> code() {
    return Stream.concat(
        Stream.of(function()), conditions.checks().map(Conditions.Check::function));
  }

  Variable function() {
    return entry.variable();
  }

  /** How many arguments it is given as one of the calls before another. */
  public int arity() {
    return stages.get(0);
  }

  List<Type> outerParameters() {
    return Type.parametersOf(outer).subList(0, arity());
  }

  Type outerResult() {
    return Type.resultOf(outer, arity());
  }
}
