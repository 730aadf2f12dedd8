package org.hochc.frontend.trusted.equations;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Type;

/**
 * The equations of a program. Take any functions that satisfy them: if the theory is exact, every
 * run that ends has the outcome of {@code run}, at some values of its unknowns.
 *
 * @param helpers the user's other first-order functions, of which calls are replaced by the body
 */
public record Theory(Forms forms, Body run, List<Equation> equations, List<Equation> helpers) {
  /** What becomes of an impure step that is outside all recursion, and cannot raise. */
  public enum Impurity {
    /** It is followed as far as forms can, and the theory is not exact. */
    FOLLOWED,
    /**
     * It gives a new unknown. That covers whatever it does, since any read of a cell is one too.
     */
    UNKNOWN
  }

  /** The theory of a program, unless it would be too large to be of use. */
  public static Optional<Theory> of(Flow flow, Impurity impurity, Deadline deadline) {
    return observed(flow, impurity, RunObserver.NONE, deadline);
  }

  /** The same, for a test of the equations. */
  public static Optional<Theory> observed(
      Flow flow, Impurity impurity, RunObserver observer, Deadline deadline) {
    try {
      return Optional.of(new Specialiser(flow, deadline).theory(impurity, observer).tidied());
    } catch (Specialiser.TooLarge e) {
      return Optional.empty();
    }
  }

  /** The theory with more functions, which no run calls. */
  public Theory with(List<Equation> more) {
    return new Theory(
        forms, run, Stream.concat(equations.stream(), more.stream()).toList(), helpers);
  }

  public boolean isExact() {
    return run.isWhollyExact();
  }

  public List<Body> bodies() {
    List<Body> bodies = new ArrayList<>(List.of(run));
    equations.forEach(equation -> bodies.add(equation.body()));
    return bodies;
  }

  /**
   * Drops the test whether a function raises where it cannot, and makes what is absent a plain
   * unknown, so that no later rewriting takes it for two different values.
   */
  private Theory tidied() {
    Set<Equation> quiet = new HashSet<>(equations);
    UnaryOperator<Form> silence =
        form ->
            form.head() instanceof Head.Call call
                    && call.aspect() == Outcome.Aspect.RAISES
                    && quiet.contains(call.function())
                ? forms.truth(false)
                : form;
    // The greatest set that raises only if one of its members does, so by induction never.
    for (boolean shrunk = true; shrunk; ) {
      shrunk = quiet.removeIf(e -> !forms.rewrite(e.body().outcome().raises(), silence).is(false));
    }
    Map<Type, Form> absent = new LinkedHashMap<>();
    UnaryOperator<Form> step =
        form ->
            form.kind() == Head.Kind.ABSENT
                ? absent.computeIfAbsent(form.type(), type -> forms.unknown("absent", type))
                : silence.apply(form);
    UnaryOperator<Form> tidy = forms.rewriter(step);
    equations.forEach(equation -> equation.define(equation.body().map(tidy)));
    helpers.forEach(equation -> equation.define(equation.body().map(tidy)));
    return new Theory(forms, run.map(tidy), equations, helpers);
  }
}
