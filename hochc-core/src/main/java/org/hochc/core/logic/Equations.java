package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Removes variables from a conjunction by solving its equations for them, in time about linear. The
 * conjunction holds exactly where the {@link #rest} does and each variable equals its image.
 */
public final class Equations {
  /** A larger image is not substituted, since chains of them could double at each step. */
  private static final int LARGEST_IMAGE = 120;

  private static final int LARGEST_NONLINEAR_IMAGE = 16;

  private final Predicate<Var> removable;
  private final Map<Var, Term> images = new HashMap<>();
  private final Map<Var, Set<Var>> mentionedBy = new HashMap<>();
  private final Substitution substitution = Substitution.of(images);
  private final List<Formula> kept = new ArrayList<>();

  public Equations(Formula conjunction, Predicate<Var> removable) {
    this.removable = removable;
    Formula.conjuncts(conjunction).forEach(this::add);
  }

  public boolean solvedAny() {
    return !images.isEmpty();
  }

  public Substitution substitution() {
    return substitution;
  }

  public Formula rest() {
    return substitution.apply(Formula.and(kept));
  }

  private void add(Formula conjunct) {
    if (!(conjunct instanceof Formula.Compare c
        && c.rel() == Formula.Rel.EQ
        && solve(resolve(c.left()), resolve(c.right())))) {
      kept.add(conjunct);
    }
  }

  private Term resolve(Term term) {
    return Simplify.term(substitution.apply(term));
  }

  private boolean solve(Term left, Term right) {
    if (left.sort() instanceof DataType) {
      return (left instanceof Var x && bind(x, right)) || (right instanceof Var y && bind(y, left));
    }
    Linear difference = Linear.of(left).minus(Linear.of(right));
    // The variable in fewest images, so that few of them need rewriting; then the newest.
    return difference.coefficients().keySet().stream()
        .filter(term -> term instanceof Var variable && removable.test(variable))
        .map(Var.class::cast)
        .sorted(
            Comparator.<Var>comparingInt(v -> mentionedBy.getOrDefault(v, Set.of()).size())
                .thenComparing(Var.BY_AGE.reversed()))
        .anyMatch(
            variable ->
                difference.solveFor(variable).filter(image -> bind(variable, image)).isPresent());
  }

  private boolean bind(Var variable, Term image) {
    if (!removable.test(variable) || !isSmall(image) || Subterms.any(image, variable::equals)) {
      return false;
    }
    Substitution single = Substitution.of(Map.of(variable, image));
    Map<Var, Term> changed = new LinkedHashMap<>();
    for (Var other : mentionedBy.getOrDefault(variable, Set.of())) {
      Term rewritten = Simplify.term(single.apply(Objects.requireNonNull(images.get(other))));
      if (!isSmall(rewritten)) {
        return false;
      }
      changed.put(other, rewritten);
    }
    changed.put(variable, image);
    images.putAll(changed);
    for (Var free : FreeVariables.of(image)) {
      mentionedBy.computeIfAbsent(free, v -> new LinkedHashSet<>()).addAll(changed.keySet());
    }
    return true;
  }

  private static boolean isSmall(Term image) {
    int size = Subterms.count(image);
    return size <= LARGEST_NONLINEAR_IMAGE
        || (size <= LARGEST_IMAGE && !Subterms.any(image, Equations::isNonlinear));
  }

  private static boolean isNonlinear(Term term) {
    return term instanceof Term.Ite
        || isProduct(term)
        || (term instanceof Term.Arith a && (a.op() == Term.Op.DIV || a.op() == Term.Op.MOD));
  }

  /** Whether the term multiplies or divides by something other than a numeral. */
  public static boolean isProduct(Term term) {
    return term instanceof Term.Arith a
        && switch (a.op()) {
          case ADD, SUB -> false;
          case MUL -> !(a.left() instanceof Term.Num || a.right() instanceof Term.Num);
          case DIV, MOD -> !(a.right() instanceof Term.Num);
        };
  }
}
