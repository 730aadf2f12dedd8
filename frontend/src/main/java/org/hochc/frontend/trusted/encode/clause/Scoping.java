package org.hochc.frontend.trusted.encode.clause;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;

/** Binds the local variables of a goal, each in the smallest clause that needs it. */
public final class Scoping {
  private final Predicate<Var> isLocal;
  private final List<Var> locals = new ArrayList<>();
  private final Map<Var, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<Goal, BitSet> occurring = new IdentityHashMap<>();
  private final Map<Var, Argument> images;

  private final UnaryOperator<Var> fresh;

  private Scoping(Predicate<Var> isLocal, Map<Var, Argument> renaming, UnaryOperator<Var> fresh) {
    this.fresh = fresh;
    this.isLocal = isLocal;
    this.images = new HashMap<>(renaming);
  }

  /** The goal with its locals bound, all its binders new, and its other variables renamed. */
  public static Goal close(
      Goal goal, Predicate<Var> isLocal, Map<Var, Argument> renaming, UnaryOperator<Var> fresh) {
    Scoping scoping = new Scoping(isLocal, renaming, fresh);
    return scoping.bind(goal, scoping.localsOf(goal));
  }

  private BitSet localsOf(Goal goal) {
    BitSet known = occurring.get(goal);
    if (known != null) {
      return known;
    }
    BitSet found = new BitSet();
    if (goal instanceof Goal.And and) {
      and.operands().forEach(operand -> found.or(localsOf(operand)));
    } else if (goal instanceof Goal.Or or) {
      or.operands().forEach(operand -> found.or(localsOf(operand)));
    } else {
      for (Var variable : FreeVariables.of(goal)) {
        if (isLocal.test(variable)) {
          if (numbers.putIfAbsent(variable, locals.size()) == null) {
            locals.add(variable);
          }
          found.set(Objects.requireNonNull(numbers.get(variable)));
        }
      }
    }
    occurring.put(goal, found);
    return found;
  }

  private Goal bind(Goal goal, BitSet unbound) {
    if (goal instanceof Goal.Or or) {
      return Goal.or(or.operands().stream().map(operand -> bind(operand, unbound)).toList());
    }
    List<Goal> conjuncts = Goal.conjuncts(goal);
    BitSet here = neededBy(conjuncts);
    here.and(unbound);
    BitSet deeper = (BitSet) unbound.clone();
    deeper.andNot(here);
    Set<Var> bound =
        here.stream().mapToObj(locals::get).collect(Collectors.toCollection(LinkedHashSet::new));
    conjuncts.forEach(conjunct -> alias(conjunct, bound));
    bound.forEach(variable -> images.put(variable, fresh.apply(variable)));
    List<Var> binders =
        bound.stream().map(variable -> (Var) Objects.requireNonNull(images.get(variable))).toList();
    Substitution renaming = Substitution.of(images);
    return Goal.exists(
        binders,
        Goal.and(
            conjuncts.stream()
                .map(c -> c instanceof Goal.Or ? bind(c, deeper) : renaming.apply(c))
                .toList()));
  }

  /** The locals that cannot be left to one disjunction among the conjuncts. */
  private BitSet neededBy(List<Goal> conjuncts) {
    BitSet needed = new BitSet();
    BitSet seen = new BitSet();
    for (Goal conjunct : conjuncts) {
      BitSet own = (BitSet) localsOf(conjunct).clone();
      if (conjunct instanceof Goal.Or) {
        own.and(seen);
      }
      needed.or(own);
      seen.or(localsOf(conjunct));
    }
    return needed;
  }

  /** The one-point rule: a local that equals a result bound further out is that result. */
  private void alias(Goal conjunct, Set<Var> bound) {
    if (conjunct instanceof Goal.Constraint constraint
        && constraint.formula() instanceof Formula.Compare equation
        && equation.rel() == Formula.Rel.EQ
        && equation.left() instanceof Var outer
        && equation.right() instanceof Var local
        && !bound.contains(outer)
        && bound.remove(local)) {
      images.put(local, images.getOrDefault(outer, outer));
    }
  }
}
