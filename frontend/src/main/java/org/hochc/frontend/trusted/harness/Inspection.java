package org.hochc.frontend.trusted.harness;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.RaiseContract;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Shows that a call cannot fail, by one pass over the code and with no search. Nothing checks this
 * answer, so the rule is a plain one: a fault cannot escape from code in which none is raised.
 *
 * <p>The code that a call can run is its own, that of the functions which it mentions, and that of
 * the caller. A closure or a caught exception could come to it in just two other ways, in a cell or
 * inside an abstract value, and then there is no answer here. Handlers are not looked at, so what
 * rests on one is left to the encoding.
 */
final class Inspection {
  /** What some code may raise, from least to most. */
  enum Raises {
    NOTHING,
    ALLOWED,
    ANYTHING
  }

  private final Interface outside;
  private final Map<Variable, Raises> values = new HashMap<>();

  private final BoundValues definitions;
  private final RaiseContract contract;
  private final Set<Variable> caught = new HashSet<>();
  private Raises most = Raises.NOTHING;

  Inspection(
      List<Binding> bindings, Interface outside, BoundValues definitions, RaiseContract contract) {
    this.definitions = definitions;
    this.contract = contract;
    Walks.visit(
        new Expr.Block(bindings, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Try attempt) {
            caught.add(attempt.exception());
          }
          most = Collections.max(List.of(most, raisedBy(expr)));
        });
    this.outside = outside;
    for (Binding binding : bindings) {
      Set<Raises> found = EnumSet.of(Raises.NOTHING);
      Walks.valuesOf(binding).forEach(value -> Walks.visit(value, expr -> found.add(of(expr))));
      Walks.boundBy(binding).forEach(variable -> values.put(variable, Collections.max(found)));
    }
  }

  /** What a caller may get from a top-level value, or from the functions that this gives out. */
  Raises ofUsing(Variable value, Type outer) {
    return takesHiddenCode(outer) || storesCode(value.type())
        ? Raises.ANYTHING
        : values.getOrDefault(value, Raises.ANYTHING);
  }

  /** A function that comes inside a result is given its arguments too. */
  private boolean takesHiddenCode(Type outer) {
    return TypeContents.mentions(
        outer,
        part ->
            part instanceof Type.Arrow arrow
                && TypeContents.mentions(arrow.parameter(), this::hidesCode));
  }

  private boolean hidesCode(Type type) {
    return outside.isAbstract(type)
        && outside.originOf(type) != Interface.Abstract.Origin.LIBRARY
        && holdsCode(outside.representationOf(type));
  }

  /** Whether no fault is raised anywhere in the code. */
  boolean isFaultless() {
    return most != Raises.ANYTHING;
  }

  private Raises of(Expr expr) {
    if (expr instanceof Variable variable) {
      Raises named = values.getOrDefault(variable, Raises.NOTHING);
      return named == Raises.NOTHING || holdsCode(variable.type()) ? named : Raises.NOTHING;
    }
    return SideEffect.READS.isIn(expr)
            && Parts.of(expr).stream().anyMatch(operand -> storesCode(operand.type()))
        ? Raises.ANYTHING
        : raisedBy(expr);
  }

  private Raises raisedBy(Expr expr) {
    if (!(expr instanceof Expr.Raise raise)) {
      return SideEffect.RAISES.isIn(expr) ? Raises.ANYTHING : Raises.NOTHING;
    }
    // What a handler passes on was raised elsewhere. Anything else that is passed on may be new.
    boolean passedOn = raise.cause() == Expr.Cause.UNHANDLED;
    return (passedOn && caught.contains(raise.exception()))
            || contract.allows(
                definitions.constructorOf(raise), passedOn ? Expr.Cause.DELIBERATE : raise.cause())
        ? Raises.ALLOWED
        : Raises.ANYTHING;
  }

  private static boolean storesCode(Type type) {
    return TypeContents.mentions(type, part -> TypeContents.isMutable(part) && holdsCode(part));
  }

  /** An exception counts too, since it keeps the blame of the code that first raised it. */
  private static boolean holdsCode(Type type) {
    return TypeContents.mentions(
        type,
        part ->
            part instanceof Type.Arrow
                || (part instanceof Variant variant && variant.style() == Variant.Style.EXCEPTION));
  }
}
