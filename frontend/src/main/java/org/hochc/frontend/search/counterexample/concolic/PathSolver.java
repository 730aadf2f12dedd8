package org.hochc.frontend.search.counterexample.concolic;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.search.query.Query;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.machine.PathCondition.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * Finds inputs that follow a path up to a branch and take its other side, changing as few inputs as
 * it can.
 */
final class PathSolver implements AutoCloseable {
  private static final Duration FIRST_LIMIT = Duration.ofMillis(300);
  private static final int MINIMISING_QUERIES = 20;
  private static final int MINIMISING_SHARE = 8;

  /**
   * No input is this large. Since few paths come near it, the prover is told only if it matters.
   */
  private static final BigInteger LIMIT = BigInteger.ONE.shiftLeft(62);

  private final Backend backend;
  private final Deadline deadline;
  private @Nullable Prover prover;
  private Duration limit = FIRST_LIMIT;
  private boolean gaveUp;

  PathSolver(Backend backend, Deadline deadline) {
    this.backend = backend;
    this.deadline = deadline;
  }

  /**
   * New values for some variables, with which all the constraints hold.
   *
   * @param path constraints that the present values meet
   * @param turn constraints on one sum, which they do not
   * @param inputs the variables that are not defined by others
   */
  Optional<Map<Var, BigInteger>> solve(
      List<Constraint> path, List<Constraint> turn, Map<Var, BigInteger> values, Set<Var> inputs) {
    gaveUp = false;
    Set<Var> variables = new LinkedHashSet<>(variablesOf(turn.get(0)));
    List<Var> nearest = variables.stream().filter(inputs::contains).toList();
    List<Constraint> all = new ArrayList<>(connected(strongest(path), variables));
    all.addAll(turn);
    for (Var variable : nearest) {
      Optional<BigInteger> value = SingleVariable.solve(variable, all, values);
      if (value.isPresent()) {
        return Optional.of(Map.of(variable, value.get()));
      }
    }
    if (variables.size() == 1) {
      return Optional.empty();
    }
    variables.retainAll(inputs);
    Optional<Map<Var, BigInteger>> model = prove(all, variables);
    if (model.stream()
        .flatMap(found -> found.values().stream())
        .allMatch(value -> DrawLayout.admits(Type.INT, value))) {
      return model;
    }
    for (Var input : variables) {
      all.add(new Constraint(Linear.of(input).minus(Linear.of(LIMIT)), Formula.Rel.LT));
      all.add(new Constraint(Linear.of(input).plus(Linear.of(LIMIT)), Formula.Rel.GE));
    }
    return prove(all, variables);
  }

  /** Of the bounds that differ only in their constant, as a loop's tests do, keeps the tightest. */
  private static List<Constraint> strongest(List<Constraint> path) {
    Map<Constraint, Constraint> kept = new LinkedHashMap<>();
    for (Constraint constraint : path) {
      Formula.Rel rel = constraint.rel();
      boolean bound = rel != Formula.Rel.EQ && rel != Formula.Rel.NE;
      Constraint key =
          bound
              ? new Constraint(new Linear(constraint.sum().coefficients(), BigInteger.ZERO), rel)
              : constraint;
      kept.merge(
          key,
          constraint,
          (a, b) -> rel.holds(a.sum().constant().compareTo(b.sum().constant())) ? b : a);
    }
    return List.copyOf(kept.values());
  }

  /** The constraints that bear on the variables, which grow to take in all that those mention. */
  private static Set<Constraint> connected(List<Constraint> path, Set<Var> variables) {
    Map<Var, List<Constraint>> uses = new HashMap<>();
    for (Constraint constraint : path) {
      variablesOf(constraint)
          .forEach(
              variable -> uses.computeIfAbsent(variable, v -> new ArrayList<>()).add(constraint));
    }
    Set<Constraint> found = new LinkedHashSet<>();
    Deque<Var> pending = new ArrayDeque<>(variables);
    while (!pending.isEmpty()) {
      for (Constraint constraint : uses.getOrDefault(pending.pop(), List.of())) {
        if (found.add(constraint)) {
          variablesOf(constraint).stream().filter(variables::add).forEach(pending::add);
        }
      }
    }
    return found;
  }

  private static List<Var> variablesOf(Constraint constraint) {
    List<Var> variables = new ArrayList<>();
    for (Term term : constraint.sum().coefficients().keySet()) {
      variables.addAll(term instanceof Var variable ? List.of(variable) : FreeVariables.of(term));
    }
    return variables;
  }

  /** Whether the prover ran out of time on the last path, so that more time might solve it. */
  boolean gaveUp() {
    return gaveUp;
  }

  void allowMoreTime() {
    limit = limit.multipliedBy(4);
  }

  /** Values that follow a whole path, with the inputs as near to zero as a few queries get them. */
  Optional<Map<Var, BigInteger>> minimise(
      List<Constraint> path, Map<Var, BigInteger> values, Set<Var> inputs) {
    List<Constraint> all = new ArrayList<>(strongest(path));
    Linear total = Linear.of(BigInteger.ZERO);
    for (Var input : inputs) {
      Linear size = Linear.of(Var.integer("size"));
      all.add(new Constraint(size.minus(Linear.of(input)), Formula.Rel.GE));
      all.add(new Constraint(size.plus(Linear.of(input)), Formula.Rel.GE));
      total = total.plus(size);
    }
    Deadline brief = deadline.within(deadline.remaining().dividedBy(MINIMISING_SHARE));
    limit = FIRST_LIMIT;
    gaveUp = false;
    Optional<Map<Var, BigInteger>> best = Optional.empty();
    BigInteger low = BigInteger.ZERO;
    BigInteger high = size(values, inputs);
    for (int queries = 0;
        low.compareTo(high) < 0 && queries < MINIMISING_QUERIES && !gaveUp && !brief.expired();
        queries++) {
      // The first query asks for any gain at all, since most often there is none.
      BigInteger bound =
          best.isEmpty() ? high.subtract(BigInteger.ONE) : low.add(high).shiftRight(1);
      all.add(new Constraint(total.minus(Linear.of(bound)), Formula.Rel.LE));
      Optional<Map<Var, BigInteger>> model = prove(all, inputs);
      all.remove(all.size() - 1);
      if (model.isPresent()) {
        best = model;
        high = size(model.get(), inputs);
      } else {
        low = bound.add(BigInteger.ONE);
      }
    }
    return best;
  }

  private static BigInteger size(Map<Var, BigInteger> values, Set<Var> inputs) {
    return inputs.stream()
        .map(input -> Objects.requireNonNull(values.get(input)).abs())
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private Optional<Map<Var, BigInteger>> prove(List<Constraint> constraints, Set<Var> variables) {
    if (prover == null) {
      prover = backend.searchProver(deadline);
    }
    Formula path = Formula.and(constraints.stream().map(c -> c.sum().compare(c.rel())).toList());
    Query query = Query.of(prover, path, limit, variables);
    gaveUp = query.status() == Prover.Status.UNKNOWN;
    Map<Var, BigInteger> model = new LinkedHashMap<>();
    query.model().forEach((variable, value) -> model.put(variable, ((Term.Num) value).value()));
    return model.isEmpty() ? Optional.empty() : Optional.of(model);
  }

  @Override
  public void close() {
    if (prover != null) {
      prover.close();
    }
  }
}
