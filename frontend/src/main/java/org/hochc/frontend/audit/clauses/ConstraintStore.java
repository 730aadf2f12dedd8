package org.hochc.frontend.audit.clauses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * A conjunction of constraints on unknowns. An equation that gives an unknown is solved at once.
 * The other constraints wait, in case more unknowns are given.
 */
final class ConstraintStore {
  private final Predicate<Var> isLocal;
  private final Map<Var, Term> solved;
  private final Set<Formula> waiting;
  private final PartialEvaluator simplifier;
  private boolean failed;

  /** Whether an unknown has been solved since the waiting constraints were last looked at. */
  private boolean stale;

  /** Nothing outside the store mentions a local unknown, so its equation can be dropped. */
  ConstraintStore(Predicate<Var> isLocal) {
    this(isLocal, new LinkedHashMap<>(), new LinkedHashSet<>());
  }

  private ConstraintStore(Predicate<Var> isLocal, Map<Var, Term> solved, Set<Formula> waiting) {
    this.isLocal = isLocal;
    this.solved = solved;
    this.waiting = waiting;
    simplifier = new PartialEvaluator(this::valueOf, waiting);
  }

  ConstraintStore copy() {
    return new ConstraintStore(isLocal, new LinkedHashMap<>(solved), new LinkedHashSet<>(waiting));
  }

  /** Goes on from where a copy has got to. */
  void become(ConstraintStore copy) {
    solved.putAll(copy.solved);
    waiting.clear();
    waiting.addAll(copy.waiting);
    stale |= copy.stale;
  }

  boolean failed() {
    return failed;
  }

  private Term valueOf(Var unknown) {
    Term value = solved.get(unknown);
    return value == null ? unknown : simplifier.of(value);
  }

  /** A simplifier for constraints whose variables stand for terms of unknowns. */
  PartialEvaluator under(Function<Var, Term> meaning) {
    return new PartialEvaluator(variable -> simplifier.of(meaning.apply(variable)), waiting);
  }

  Term current(Term term) {
    return simplifier.of(term);
  }

  void assume(Formula formula) {
    for (Formula conjunct : Formula.conjuncts(formula)) {
      Formula simple = failed ? Formula.FALSE : simplifier.of(conjunct);
      if (simple instanceof Formula.Bool known) {
        failed |= !known.value();
      } else if (simple instanceof Formula.And) {
        assume(simple);
      } else if (!(simple instanceof Formula.Compare c && c.rel() == Formula.Rel.EQ && solve(c))) {
        waiting.add(simple);
      }
    }
  }

  private boolean solve(Formula.Compare equation) {
    if (equation.left() instanceof Var unknown && PartialEvaluator.isValue(equation.right())) {
      return give(unknown, equation.right());
    }
    List<Var> unknowns =
        FreeVariables.of(equation).stream()
            .sorted(Comparator.comparing(v -> !isLocal.test(v)))
            .toList();
    for (Var unknown : unknowns) {
      Optional<Term> value =
          equation.left().sort().equals(Sort.INT)
              ? Linear.difference(equation).solveFor(unknown)
              : equation.left().equals(unknown)
                  ? Optional.of(equation.right())
                  : Optional.of(equation.left()).filter(left -> equation.right().equals(unknown));
      if (value.isPresent() && !FreeVariables.of(value.get()).contains(unknown)) {
        return give(unknown, value.get());
      }
    }
    return false;
  }

  private boolean give(Var unknown, Term value) {
    solved.put(unknown, value);
    stale = true;
    return true;
  }

  /** Looks at the waiting constraints again, until that solves no more unknowns. */
  void settle() {
    while (stale && !failed) {
      stale = false;
      List<Formula> again = List.copyOf(waiting);
      waiting.clear();
      again.forEach(this::assume);
    }
  }

  /** What it says of the unknowns that are not local. Local ones that are left are existential. */
  Formula summary() {
    return beyond(new ConstraintStore(isLocal), isLocal);
  }

  /** What it adds to the store that it was copied from, without the equations of some unknowns. */
  Formula beyond(ConstraintStore original, Predicate<Var> dropped) {
    settle();
    if (failed) {
      return Formula.FALSE;
    }
    List<Formula> added = new ArrayList<>();
    for (Var unknown : solved.keySet()) {
      if (!original.solved.containsKey(unknown) && !dropped.test(unknown)) {
        added.add(Formula.equal(unknown, valueOf(unknown)));
      }
    }
    waiting.stream().filter(formula -> !original.waiting.contains(formula)).forEach(added::add);
    return Formula.and(added);
  }
}
