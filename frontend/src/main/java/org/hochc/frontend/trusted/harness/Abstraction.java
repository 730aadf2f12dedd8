package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * The abstract types of which a proof knows that the exports made every value. Any other is taken
 * to be its representation, which allows more values, and so is always sound.
 */
final class Abstraction {
  private static final Set<String> WITH_A_MESSAGE =
      Set.of("Failure", "Invalid_argument", "Sys_error");

  private final Interface outside;
  private final SharedState state;
  private final boolean exceptionsShowState;
  private final Set<Type> kept = new LinkedHashSet<>();
  private final Set<Type> mutable = new HashSet<>();

  Abstraction(Interface outside, Variant exceptions, List<Call> calls, SharedState state) {
    this.outside = outside;
    this.state = state;
    this.exceptionsShowState = TypeContents.mayHoldCells(exceptions);
    Set<Type> all = new LinkedHashSet<>();
    calls.forEach(call -> all.addAll(abstractIn(call.outer())));
    // A polymorphic export is called at one type, so it would make no values of another instance.
    Map<String, Long> instances =
        all.stream()
            .collect(Collectors.groupingBy(type -> ((Variant) type).name(), Collectors.counting()));
    all.stream()
        .filter(type -> Objects.requireNonNull(outside.abstractTypes().get(type)).own())
        .filter(type -> Objects.equals(instances.get(((Variant) type).name()), 1L))
        .forEach(kept::add);
    calls.forEach(this::openWhatIsOutOfReach);
    openWhatOthersHold(all);
    openWhatMayBeThrown(exceptions);
    findMutable(calls);
  }

  /**
   * A value that meets a mutable one in a call may share its cells, and so change along with it.
   */
  private void findMutable(List<Call> calls) {
    for (int before = -1; before < mutable.size(); ) {
      before = mutable.size();
      for (Call call : calls) {
        if (mayChange(call) || meetsMutable(call)) {
          keptIn(call.outer()).stream()
              .filter(type -> TypeContents.mayHoldCells(representationOf(type)))
              .forEach(mutable::add);
        }
      }
    }
  }

  /** Whether a call takes or gives out a kept value that some export may change. */
  boolean meetsMutable(Call call) {
    return TypeContents.mentions(call.outer(), this::isMutable);
  }

  /**
   * A caller can get a value out of an abstract one that holds it, by functions that we do not
   * call.
   */
  private void openWhatOthersHold(Set<Type> all) {
    all.forEach(
        type ->
            ((Variant) type).arguments().forEach(argument -> kept.removeAll(abstractIn(argument))));
    for (Type other : all) {
      if (!Objects.requireNonNull(outside.abstractTypes().get(other)).own()) {
        kept.removeIf(
            type -> TypeContents.mentions(representationOf(other), representationOf(type)::equals));
      }
    }
  }

  /**
   * An exception may give out a value too, unless it is one of OCaml's own, which hold a message.
   */
  private void openWhatMayBeThrown(Variant exceptions) {
    exceptions.constructors().stream()
        .filter(exception -> !WITH_A_MESSAGE.contains(exception.name()))
        .flatMap(exception -> exception.fields().stream())
        .forEach(
            field ->
                kept.removeIf(
                    type -> TypeContents.mentions(field, representationOf(type)::equals)));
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

  /** Whether some export may change a value of a kept type. */
  boolean isMutable(Type outer) {
    return outer instanceof Variant && mutable.contains(outer);
  }

  Type representationOf(Type abstractType) {
    return outside.representationOf(abstractType);
  }

  /** Whether the caller can get at a cell or a function through a value. */
  boolean showsState(Type outer) {
    return TypeContents.mentions(
        outer,
        part ->
            TypeContents.isMutable(part)
                || part instanceof Type.Arrow
                || (outside.isAbstract(part)
                    && !isKept(part)
                    && TypeContents.mayHoldCells(representationOf(part))));
  }

  /** Whether a call may change a cell, or let the caller change one. */
  boolean mayChange(Call call) {
    return state.writes(call.function()) || leaks(call);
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
