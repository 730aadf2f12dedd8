package org.hochc.frontend.audit.clauses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.audit.record.Invocation;

/**
 * One evaluation of the body of a relation, at given arguments. It goes from left to right, and
 * never backtracks: the frame decides nearly every disjunction, and one that it does not decide
 * becomes a constraint.
 */
final class ClauseEvaluation {
  private final Follower follower;
  private final Map<Var, VariableMeaning> scope;
  private final InvocationFrame frame;
  private final List<Invocation> pending;

  /** The unknowns that belong to this evaluation alone. */
  private final Set<Var> own = new HashSet<>();

  /** {@code pending} is as in {@link Follower#call}. */
  ClauseEvaluation(
      Follower follower,
      Map<Var, VariableMeaning> scope,
      InvocationFrame frame,
      List<Invocation> pending) {
    this.follower = follower;
    this.scope = new HashMap<>(scope);
    this.frame = frame;
    this.pending = pending;
  }

  /** The condition under which a goal term holds of some arguments, and the frame is right. */
  Formula holds(List<Var> parameters, Goal body, List<VariableMeaning> arguments) {
    ConstraintStore store =
        new ConstraintStore(unknown -> own.contains(unknown) || frame.owns(unknown));
    for (int i = 0; i < parameters.size(); i++) {
      scope.put(parameters.get(i), arguments.get(i));
      Optional<Var> origin = follower.originOf(parameters.get(i)).filter(frame::mentions);
      if (origin.isPresent() && arguments.get(i) instanceof VariableMeaning.Individual given) {
        store.assume(Formula.equal(frame.valueOf(origin.get()), given.term()));
      }
    }
    store.assume(frame.condition());
    solve(body, arguments.subList(parameters.size(), arguments.size()), store);
    return store.summary();
  }

  private void solve(Goal goal, List<VariableMeaning> arguments, ConstraintStore store) {
    if (store.failed()) {
      return;
    }
    follower.step();
    switch (goal.kind()) {
      case CONSTRAINT ->
          store.assume(store.under(this::termOf).of(((Goal.Constraint) goal).formula()));
      case AND -> {
        // The constraints go first, since they may give the arguments of the calls.
        List<Goal> conjuncts = ((Goal.And) goal).operands();
        conjuncts.stream()
            .filter(Goal.Constraint.class::isInstance)
            .forEach(c -> solve(c, List.of(), store));
        conjuncts.stream()
            .filter(c -> !(c instanceof Goal.Constraint))
            .forEach(c -> solve(c, List.of(), store));
      }
      case OR -> either(((Goal.Or) goal).operands(), store);
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        exists
            .variables()
            .forEach(
                variable -> scope.put(variable, new VariableMeaning.Individual(witness(variable))));
        solve(exists.body(), List.of(), store);
      }
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        int count = lambda.parameters().size();
        for (int i = 0; i < count; i++) {
          scope.put(lambda.parameters().get(i), arguments.get(i));
        }
        solve(lambda.body(), arguments.subList(count, arguments.size()), store);
      }
      case APPLY -> {
        Goal.Apply apply = (Goal.Apply) goal;
        List<VariableMeaning> all = new ArrayList<>();
        apply.arguments().forEach(argument -> all.add(meaningOf(argument, store)));
        all.addAll(arguments);
        solve(apply.head(), all, store);
      }
      case REF -> store.assume(follower.call(meaningOf(goal, store), arguments, pending));
      case GUARDED -> throw new IllegalArgumentException("no view has a guarded quantifier");
    }
  }

  private Term witness(Var variable) {
    return follower
        .originOf(variable)
        .map(frame::valueOf)
        .orElseGet(
            () -> {
              Var unknown = follower.unknownFor(variable);
              own.add(unknown);
              return unknown;
            });
  }

  private void either(List<Goal> disjuncts, ConstraintStore store) {
    store.settle();
    Var start = Var.integer("start");
    List<ConstraintStore> survivors = new ArrayList<>();
    List<Formula> conditions = new ArrayList<>();
    for (int i = 0; i < disjuncts.size() && !store.failed(); i++) {
      if (i == disjuncts.size() - 1 && survivors.isEmpty()) {
        solve(disjuncts.get(i), List.of(), store);
        return;
      }
      if (isRuledOut(disjuncts.get(i), store)) {
        continue;
      }
      ConstraintStore branch = store.copy();
      solve(disjuncts.get(i), List.of(), branch);
      Formula condition =
          branch.beyond(store, v -> own.contains(v) && Var.BY_AGE.compare(v, start) > 0);
      if (condition.equals(Formula.TRUE)) {
        return;
      }
      if (!branch.failed()) {
        survivors.add(branch);
        conditions.add(condition);
      }
    }
    if (survivors.size() == 1) {
      store.become(survivors.get(0));
    } else {
      store.assume(Formula.or(conditions));
    }
  }

  /** Most disjuncts begin with a test that is false, which is quicker to see than to try. */
  private boolean isRuledOut(Goal disjunct, ConstraintStore store) {
    Goal first = disjunct instanceof Goal.And and ? and.operands().get(0) : disjunct;
    return first instanceof Goal.Constraint test
        && store.under(this::termOf).of(test.formula()).equals(Formula.FALSE);
  }

  private Term termOf(Var variable) {
    return ((VariableMeaning.Individual)
            Objects.requireNonNull(scope.get(variable), "a variable is not bound"))
        .term();
  }

  private VariableMeaning meaningOf(Argument argument, ConstraintStore store) {
    if (argument instanceof Term term) {
      return new VariableMeaning.Individual(store.under(this::termOf).of(term));
    }
    if (argument instanceof Goal.Ref ref) {
      VariableMeaning bound = scope.get(ref.variable());
      return bound != null ? bound : new VariableMeaning.Named(ref.variable());
    }
    Map<Var, VariableMeaning> captured = new HashMap<>();
    for (Var variable : follower.freeIn((Goal) argument)) {
      VariableMeaning meaning = scope.get(variable);
      if (meaning != null) {
        captured.put(
            variable,
            meaning instanceof VariableMeaning.Individual one
                ? new VariableMeaning.Individual(store.current(one.term()))
                : meaning);
      }
    }
    return follower.closure((Goal) argument, captured);
  }
}
