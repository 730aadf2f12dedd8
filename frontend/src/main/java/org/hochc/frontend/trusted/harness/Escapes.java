package org.hochc.frontend.trusted.harness;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.RaiseContract;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * An exception analysis: the exceptions that may leave each function, whatever its arguments. A
 * call of a function that is not known by name may be a call of any that is used as a value. It
 * tells {@link Tolerance} which exceptions are deliberate.
 */
final class Escapes {
  /** An exception in flight: its constructor, if that is known, and why it was raised. */
  record Thrown(Optional<Variant.Constructor> constructor, Expr.Cause cause) {
    boolean mayBeAllowedBy(RaiseContract contract) {
      return contract.allows(constructor, cause)
          || (constructor.isEmpty() && contract.listed().filter(all -> !all.isEmpty()).isPresent());
    }

    boolean holdsFunctions() {
      return constructor.stream()
          .flatMap(own -> own.fields().stream())
          .anyMatch(TypeContents::holdsFunctions);
    }

    boolean mayBe(Variant.Constructor other) {
      return constructor.map(own -> own.index() == other.index()).orElse(true);
    }
  }

  private final BoundValues definitions;

  /** What a comparison of functions throws. No raise in the code is its cause. */
  private final Thrown comparison;

  private final Map<Variable, Set<Thrown>> ofFunctions = new HashMap<>();
  private final Set<Thrown> ofValues = new LinkedHashSet<>();

  /** What may arrive at each handler, by its variable. */
  private final Map<Variable, Set<Thrown>> arrivals = new HashMap<>();

  private boolean changed;

  Escapes(List<Binding> bindings, BoundValues definitions, Program program) {
    this.definitions = definitions;
    this.comparison =
        new Thrown(Optional.of(program.exceptions().constructors().get(0)), Expr.Cause.UNHANDLED);
    // An export that is a function inside an abstract type can come back as an argument.
    List<Variable> passedBack =
        program.exported().exports().stream()
            .filter(Escapes::makesAbstractFunction)
            .map(export -> export.entry().variable())
            .toList();
    do {
      changed = false;
      passedBack.forEach(this::of);
      bindings.forEach(binding -> bind(binding, Map.of()));
    } while (changed);
  }

  /** What may be raised by a call with all arguments, or by the functions that it gives out. */
  Set<Thrown> ofUsing(Variable value) {
    Set<Thrown> thrown = new LinkedHashSet<>(ofFunction(value));
    if (!(definitions.of(value) instanceof Expr.Lambda lambda)
        || TypeContents.mayHoldCells(lambda.body().type())
        || lambda.parameters().stream().anyMatch(Escapes::canReceiveFunctions)
        || thrown.stream().anyMatch(Thrown::holdsFunctions)) {
      thrown.addAll(ofValues);
    }
    return thrown;
  }

  private static boolean makesAbstractFunction(Interface.Export export) {
    return Type.parametersOf(export.outer()).size() < export.entry().parameters().size();
  }

  /** Whether the caller can get a function of the program through an argument. */
  private static boolean canReceiveFunctions(Variable parameter) {
    return TypeContents.mentions(
        parameter.type(),
        part ->
            part instanceof Type.Arrow arrow
                ? TypeContents.holdsFunctions(arrow.parameter())
                : TypeContents.isMutable(part) && TypeContents.holdsFunctions(part));
  }

  /** What may be raised by the evaluation of an expression of the bindings. */
  Set<Thrown> of(Expr expr) {
    return of(expr, Map.of());
  }

  /** What a raise throws, unless it only passes on what a handler was given. */
  Thrown thrownBy(Expr.Raise raise) {
    return new Thrown(definitions.constructorOf(raise), raise.cause());
  }

  /** Whether an exception that was raised for this cause may arrive at some handler. */
  boolean handles(Expr.Cause cause) {
    return arrivals.values().stream()
        .flatMap(Set::stream)
        .anyMatch(thrown -> thrown.cause() == cause);
  }

  /** Whether an exception may arrive at some handler. */
  boolean meetsHandler(Thrown thrown) {
    return arrivals.values().stream().anyMatch(arrived -> arrived.contains(thrown));
  }

  private Set<Thrown> ofFunction(Variable function) {
    return ofFunctions.computeIfAbsent(function, key -> new LinkedHashSet<>());
  }

  private Set<Thrown> arrivalsAt(Variable handler) {
    return arrivals.computeIfAbsent(handler, key -> new LinkedHashSet<>());
  }

  private void grow(Set<Thrown> set, Set<Thrown> more) {
    changed |= set.addAll(more);
  }

  private Set<Thrown> bind(Binding binding, Map<Variable, Set<Thrown>> narrowed) {
    Set<Thrown> thrown = new LinkedHashSet<>();
    List<Variable> bound = Walks.boundBy(binding);
    List<? extends Expr> values = Walks.valuesOf(binding);
    for (int i = 0; i < bound.size(); i++) {
      if (values.get(i) instanceof Expr.Lambda lambda) {
        grow(ofFunction(bound.get(i)), of(lambda.body(), narrowed));
      } else {
        thrown.addAll(of(values.get(i), narrowed));
      }
    }
    return thrown;
  }

  /** Under a case of a switch on a handler's variable, {@code narrowed} says what it can be. */
  private Set<Thrown> of(Expr expr, Map<Variable, Set<Thrown>> narrowed) {
    return switch (expr.kind()) {
      case CONSTANT -> Set.of();
      case VARIABLE -> {
        grow(ofValues, ofFunctions.getOrDefault((Variable) expr, Set.of()));
        yield Set.of();
      }
      case LAMBDA -> {
        grow(ofValues, of(((Expr.Lambda) expr).body(), narrowed));
        yield Set.of();
      }
      case IF, TUPLE, PROJECT, CONSTRUCT -> ofAll(Parts.of(expr), narrowed);
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        Set<Thrown> thrown = new LinkedHashSet<>();
        block.bindings().forEach(binding -> thrown.addAll(bind(binding, narrowed)));
        thrown.addAll(of(block.result(), narrowed));
        yield thrown;
      }
      case APPLY -> ofApplying((Expr.Apply) expr, narrowed);
      case SWITCH -> ofSwitch((Expr.Switch) expr, narrowed);
      case OPERATION -> {
        ofAll(Parts.of(expr), narrowed);
        yield SideEffect.RAISES.isIn(expr) ? Set.of(comparison) : Set.of();
      }
      case CALL_EXTERNAL -> {
        ofAll(Parts.of(expr), narrowed);
        yield ((Expr.CallExternal) expr)
                .arguments().stream()
                    .anyMatch(argument -> TypeContents.mayHoldCells(argument.type()))
            ? ofValues
            : Set.of();
      }
      case RAISE -> {
        Expr.Raise raise = (Expr.Raise) expr;
        yield raise.cause() == Expr.Cause.UNHANDLED
            ? ofPassingOn(raise, narrowed)
            : ofRaising(raise);
      }
      case TRY -> ofTry((Expr.Try) expr, narrowed);
    };
  }

  /** Unless it is a handler's own variable, it may be any exception that a handler was given. */
  private Set<Thrown> ofPassingOn(Expr.Raise raise, Map<Variable, Set<Thrown>> narrowed) {
    if (arrivals.containsKey(raise.exception())) {
      return narrowed.getOrDefault(raise.exception(), arrivalsAt(raise.exception()));
    }
    Set<Thrown> thrown = new LinkedHashSet<>();
    arrivals.values().forEach(thrown::addAll);
    definitions
        .constructorOf(raise)
        .ifPresent(built -> thrown.add(new Thrown(Optional.of(built), Expr.Cause.DELIBERATE)));
    return thrown;
  }

  /** An exception that is not built on the spot may be one that a handler was given, and kept. */
  private Set<Thrown> ofRaising(Expr.Raise raise) {
    Set<Thrown> thrown = new LinkedHashSet<>(Set.of(thrownBy(raise)));
    if (thrownBy(raise).constructor().isEmpty()) {
      arrivals.values().forEach(thrown::addAll);
    }
    return thrown;
  }

  private Set<Thrown> ofAll(List<? extends Expr> parts, Map<Variable, Set<Thrown>> narrowed) {
    Set<Thrown> thrown = new LinkedHashSet<>();
    parts.forEach(part -> thrown.addAll(of(part, narrowed)));
    return thrown;
  }

  private Set<Thrown> ofApplying(Expr.Apply apply, Map<Variable, Set<Thrown>> narrowed) {
    Set<Thrown> thrown = ofAll(apply.arguments(), narrowed);
    int missing =
        definitions.of(apply.function()) instanceof Expr.Lambda lambda
            ? lambda.parameters().size() - apply.arguments().size()
            : -1;
    if (missing > 0) {
      return of(apply.function(), narrowed);
    }
    thrown.addAll(ofFunction(apply.function()));
    thrown.addAll(missing < 0 ? ofValues : Set.of());
    return thrown;
  }

  private Set<Thrown> ofSwitch(Expr.Switch choice, Map<Variable, Set<Thrown>> narrowed) {
    if (!arrivals.containsKey(choice.subject())) {
      return ofAll(Parts.of(choice), narrowed);
    }
    Set<Thrown> left =
        new LinkedHashSet<>(narrowed.getOrDefault(choice.subject(), arrivalsAt(choice.subject())));
    Map<Variable, Set<Thrown>> inner = new HashMap<>(narrowed);
    Set<Thrown> thrown = new LinkedHashSet<>();
    for (Expr.Case arm : choice.cases()) {
      Set<Thrown> fitting = new LinkedHashSet<>(left);
      fitting.removeIf(each -> !each.mayBe(arm.constructor()));
      left.removeIf(each -> fitting.contains(each) && each.constructor().isPresent());
      inner.put(choice.subject(), fitting);
      thrown.addAll(of(arm.body(), inner));
    }
    inner.put(choice.subject(), left);
    thrown.addAll(ofAll(choice.otherwise().stream().toList(), inner));
    return thrown;
  }

  private Set<Thrown> ofTry(Expr.Try attempt, Map<Variable, Set<Thrown>> narrowed) {
    Set<Thrown> caught = new LinkedHashSet<>();
    Set<Thrown> thrown = new LinkedHashSet<>();
    for (Thrown each : of(attempt.body(), narrowed)) {
      (each.cause() == Expr.Cause.CONTRACT ? thrown : caught).add(each);
    }
    grow(arrivalsAt(attempt.exception()), caught);
    thrown.addAll(ofAll(List.of(attempt.returned(), attempt.handler()), narrowed));
    return thrown;
  }
}
