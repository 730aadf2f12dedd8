package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.harness.Escapes.Thrown;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.RaiseContract;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Rewrites the code of an export so that only a fault is a failure: the exceptions that its {@link
 * RaiseContract} allows are none, and a failure of the top level is not its own.
 */
final class Tolerance {
  private final Emitter emitter;
  private final Escapes escapes;
  private final Set<Thrown> escaping;
  private final RaiseContract contract;
  private final boolean observed;

  /** A run is {@code observed} if its caller goes on after an exception, in the state it left. */
  Tolerance(
      Emitter emitter,
      Escapes escapes,
      List<Call> calls,
      RaiseContract contract,
      boolean observed) {
    this.contract = contract;
    this.emitter = emitter;
    this.escapes = escapes;
    this.escaping = new LinkedHashSet<>(escapes.ofUsing(calls.get(0).function()));
    calls.stream()
        .flatMap(call -> call.conditions().ensures().stream())
        .forEach(
            check -> {
              escaping.addAll(escapes.ofUsing(check.function()));
              escaping.add(new Thrown(Optional.of(emitter.assertFailure()), Expr.Cause.ASSERTION));
            });
    this.observed = observed;
  }

  /** Makes a raise of what a handler was given keep the blame that it came with. */
  static List<Binding> passingOn(List<Binding> bindings) {
    Set<Variable> caught = new HashSet<>();
    Walks.visit(
        new Expr.Block(bindings, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Try attempt) {
            caught.add(attempt.exception());
          }
        });
    return Rewrite.everywhere(
        bindings,
        expr ->
            expr instanceof Expr.Raise raise && caught.contains(raise.exception())
                ? new Expr.Raise(
                    raise.exception(), Expr.Cause.UNHANDLED, raise.type(), raise.span())
                : expr);
  }

  /** Whether {@link #around} has anything to do. */
  boolean needsHandler() {
    return escaping.stream()
        .anyMatch(thrown -> thrown.mayBeAllowedBy(contract) && !endsRun(thrown));
  }

  /** The bindings, in which a top level that raises goes no further. */
  List<Binding> rewrite(List<Binding> bindings) {
    List<Binding> changed =
        new ArrayList<>(
            Rewrite.everywhere(
                bindings, expr -> expr instanceof Expr.Raise raise ? rewrite(raise) : expr));
    for (int i = 0; i < changed.size(); i++) {
      if (bindings.get(i) instanceof Binding.Let let
          && !(let.value() instanceof Expr.Lambda)
          && !escapes.of(let.value()).isEmpty()) {
        Expr value = ((Binding.Let) changed.get(i)).value();
        changed.set(
            i,
            new Binding.Let(
                let.variable(),
                emitter.attempt(value, result -> result, exception -> emitter.stop(value.type()))));
      }
    }
    return changed;
  }

  /** An exception that meets no handler is seen by the caller alone, so it can be any other. */
  private Expr rewrite(Expr.Raise raise) {
    Thrown thrown = escapes.thrownBy(raise);
    if (endsRun(thrown)) {
      return emitter.stop(raise.type());
    }
    return isRenamed(thrown) ? emitter.fail(raise.cause(), raise.type(), raise.span()) : raise;
  }

  /** A comparison has no raise to rewrite, and that of an assertion may be asked about later. */
  private boolean endsRun(Thrown thrown) {
    return thrown.mayBeAllowedBy(contract)
        && thrown.cause() != Expr.Cause.UNHANDLED
        && thrown.cause() != Expr.Cause.ASSERTION
        && !thrown.holdsFunctions()
        && thrown.constructor().isPresent()
        && !observed
        && !escapes.meetsHandler(thrown);
  }

  /**
   * Whether a fault becomes {@code Assert_failure}, which tells it from what is raised on purpose.
   */
  private boolean isRenamed(Thrown thrown) {
    return (thrown.cause() == Expr.Cause.CHECK || thrown.cause() == Expr.Cause.EXPLICIT)
        && contract.listed().isEmpty()
        && needsHandler()
        && !escapes.meetsHandler(thrown);
  }

  /**
   * The call of the export, which goes no further after an exception that is allowed wherever it is
   * raised. Any other exception is a failure, whether or not it was foreseen.
   */
  Expr around(Expr call) {
    if (!needsHandler()) {
      return call;
    }
    // The functions in an exception are not looked at, so it has to count as a fault.
    List<Variant.Constructor> tolerated =
        emitter.exceptions().constructors().stream()
            .filter(contract.listed().orElseGet(this::onlyDeliberate)::contains)
            .filter(each -> !TypeContents.holdsFunctions(new Type.Tuple(each.fields())))
            .toList();
    return tolerated.isEmpty()
        ? call
        : emitter.attempt(
            call, result -> result, exception -> raiseAgain(exception, tolerated, call.type()));
  }

  /** The exceptions that may escape, but only when they were raised on purpose. */
  private Set<Variant.Constructor> onlyDeliberate() {
    Set<Variant.Constructor> faults = new HashSet<>();
    Set<Variant.Constructor> deliberate = new HashSet<>();
    for (Thrown thrown : escaping) {
      Optional<Variant.Constructor> constructor =
          isRenamed(thrown) ? Optional.of(emitter.assertFailure()) : thrown.constructor();
      (thrown.cause() == Expr.Cause.DELIBERATE ? deliberate : faults)
          .addAll(constructor.map(List::of).orElse(emitter.exceptions().constructors()));
    }
    deliberate.removeAll(faults);
    return deliberate;
  }

  private Expr raiseAgain(
      Variable exception, Collection<Variant.Constructor> tolerated, Type type) {
    List<Expr.Case> cases =
        tolerated.stream()
            .map(each -> new Expr.Case(each, emitter.variables(each.fields()), emitter.stop(type)))
            .toList();
    Expr again = new Expr.Raise(exception, Expr.Cause.UNHANDLED, type, Emitter.PLACE);
    return cases.isEmpty() ? again : new Expr.Switch(exception, cases, Optional.of(again), type);
  }
}
