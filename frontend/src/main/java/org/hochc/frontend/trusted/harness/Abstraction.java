package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Decides which abstract types are <em>kept</em>: a proof may assume that each of their values came
 * from a call of an export. A value of any other type may be any value of its representation.
 */
final class Abstraction {
  private final Interface outside;
  private final boolean exceptionsShowState;
  private final Set<Type> kept = new LinkedHashSet<>();

  Abstraction(Interface outside, Variant exceptions, List<Call> calls) {
    this.outside = outside;
    this.exceptionsShowState = TypeContents.mayHoldCells(exceptions);
    calls.forEach(call -> kept.addAll(abstractIn(call.outer())));
    kept.removeIf(type -> outside.originOf(type) != Interface.Abstract.Origin.EXPORTS);
    calls.forEach(this::openWhatIsOutOfReach);
  }

  /** The harness makes and finds values only in tuples and variants, and only by their types. */
  private void openWhatIsOutOfReach(Call call) {
    List<Type> parts = new ArrayList<>(call.outerParameters());
    parts.add(call.outerResult());
    for (Type part : parts) {
      for (Type inner :
          TypeContents.within(
              part, type -> type instanceof Type.Arrow || TypeContents.isMutable(type))) {
        kept.removeAll(abstractIn(inner));
      }
    }
    Set<Var> mentioned = call.type().mentioned().collect(Collectors.toSet());
    for (int i = 0; i < call.arity(); i++) {
      if (call.type()
          .parameters()
          .get(i)
          .values()
          .anyMatch(
              value ->
                  mentioned.contains(value.variable())
                      || !value.predicate().equals(Formula.TRUE))) {
        kept.removeAll(abstractIn(parts.get(i)));
      }
    }
  }

  Set<Type> abstractIn(Type outer) {
    return TypeContents.within(outer, outside::isAbstract);
  }

  Set<Type> keptIn(Type outer) {
    return TypeContents.within(outer, this::isKept);
  }

  boolean isKept(Type outer) {
    return outer instanceof Variant && kept.contains(outer);
  }

  boolean hides(Type outer) {
    return TypeContents.mentions(outer, this::isKept);
  }

  Type representationOf(Type abstractType) {
    return outside.representationOf(abstractType);
  }

  /** Whether a value may hold a function that the caller has made, or can call. */
  boolean showsFunctions(Type outer) {
    return TypeContents.mentions(outer, part -> part instanceof Type.Arrow || opensFunctions(part));
  }

  /** Whether a value may hold a cell that the caller can change, other than by the exports. */
  boolean showsCells(Type outer) {
    return TypeContents.mentions(
        outer,
        part ->
            TypeContents.isMutable(part)
                || (outside.isAbstract(part)
                    && !isKept(part)
                    && TypeContents.mayHoldCells(representationOf(part))));
  }

  /** Whether a type is abstract and not kept, and its representation holds functions. */
  boolean opensFunctions(Type type) {
    return outside.isAbstract(type)
        && !isKept(type)
        && TypeContents.holdsFunctions(representationOf(type));
  }

  /**
   * An abstract type in the parameters of a call that may hold the program's own closures, and is
   * not kept. Any value of its representation is then too little: it has only functions that never
   * fail, and these may.
   */
  Optional<Type> takesUnknownClosures(Call call) {
    return TypeContents.within(call.outer(), Type.Arrow.class::isInstance).stream()
        .flatMap(arrow -> abstractIn(((Type.Arrow) arrow).parameter()).stream())
        .filter(
            type ->
                opensFunctions(type) && outside.originOf(type) != Interface.Abstract.Origin.LIBRARY)
        .findFirst();
  }

  /**
   * Whether a type mentions one of the program's that is not kept, and has a part that passes a
   * test.
   */
  boolean mayHide(Type outer, Predicate<Type> test) {
    return abstractIn(outer).stream()
        .anyMatch(
            type ->
                !isKept(type)
                    && outside.originOf(type) != Interface.Abstract.Origin.LIBRARY
                    && TypeContents.mentions(representationOf(type), test));
  }

  /** Whether the caller can get at a cell or a function through a value. */
  boolean showsState(Type outer) {
    return showsCells(outer) || showsFunctions(outer);
  }

  /**
   * Whether a call may hand a cell or a function to the caller. An exported cell is not handed out,
   * unless it is in an abstract value: the states that count are those that calls reach.
   */
  boolean leaks(Call call) {
    if (call.arity() == 0) {
      return TypeContents.holdsFunctions(call.outer())
          || abstractIn(call.outer()).stream().anyMatch(this::showsState);
    }
    return exceptionsShowState
        || showsState(call.outerResult())
        || call.outerParameters().stream()
            .anyMatch(
                parameter ->
                    parameter instanceof Type.Arrow
                        ? Type.parametersOf(parameter).stream().anyMatch(this::showsState)
                            || showsState(
                                Type.resultOf(parameter, Type.parametersOf(parameter).size()))
                        : showsState(parameter));
  }
}
