package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A simultaneous substitution. It renames every binder that it passes, so nothing is captured and
 * no two copies of a term share a bound variable. It reduces the redexes that it creates.
 */
public final class Substitution implements Rewriter {
  private final Map<Var, Argument> images;
  private final @Nullable Substitution outer;

  private Substitution(Map<Var, Argument> images, @Nullable Substitution outer) {
    this.images = images;
    this.outer = outer;
  }

  public static Substitution of(Map<Var, ? extends Argument> images) {
    return new Substitution(Collections.unmodifiableMap(images), null);
  }

  public static Substitution of(List<Var> variables, List<? extends Argument> images) {
    return new Substitution(zip(variables, images), null);
  }

  private static Map<Var, Argument> zip(List<Var> variables, List<? extends Argument> images) {
    if (variables.size() != images.size()) {
      throw new IllegalArgumentException(
          variables + " cannot take " + images.size() + " arguments");
    }
    Map<Var, Argument> map = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      map.put(variables.get(i), images.get(i));
    }
    return map;
  }

  private Substitution renaming(List<Var> bound, List<Var> fresh) {
    return new Substitution(zip(bound, Argument.of(fresh)), this);
  }

  private Argument image(Var variable) {
    for (Substitution scope = this; scope != null; scope = scope.outer) {
      Argument image = scope.images.get(variable);
      if (image != null) {
        return image;
      }
    }
    return Argument.of(variable);
  }

  public List<Term> applyAll(List<Term> terms) {
    return terms.stream().map(this::apply).toList();
  }

  public Argument apply(Argument argument) {
    return argument instanceof Term term ? apply(term) : apply((Goal) argument);
  }

  @Override
  public Term apply(Term term) {
    return term instanceof Var variable ? (Term) image(variable) : applyInside(term);
  }

  @Override
  public Formula apply(Formula formula) {
    if (formula instanceof Formula.Exists e) {
      List<Var> fresh = Var.fresh(e.variables());
      return Formula.exists(fresh, renaming(e.variables(), fresh).apply(e.body()));
    }
    return applyInside(formula);
  }

  public Goal apply(Goal goal) {
    return switch (goal.kind()) {
      case REF -> (Goal) image(((Goal.Ref) goal).variable());
      case CONSTRAINT -> Goal.of(apply(((Goal.Constraint) goal).formula()));
      case AND -> Goal.and(((Goal.And) goal).operands().stream().map(this::apply).toList());
      case OR -> Goal.or(((Goal.Or) goal).operands().stream().map(this::apply).toList());
      case EXISTS -> {
        Goal.Exists e = (Goal.Exists) goal;
        List<Var> fresh = Var.fresh(e.variables());
        yield Goal.exists(fresh, renaming(e.variables(), fresh).apply(e.body()));
      }
      case GUARDED -> {
        Goal.Guarded g = (Goal.Guarded) goal;
        Var fresh = g.variable().fresh();
        yield new Goal.Guarded(
            fresh,
            apply(g.guard()),
            renaming(List.of(g.variable()), List.of(fresh)).apply(g.body()));
      }
      case LAMBDA -> {
        Goal.Lambda l = (Goal.Lambda) goal;
        List<Var> fresh = Var.fresh(l.parameters());
        yield Goal.lambda(fresh, renaming(l.parameters(), fresh).apply(l.body()));
      }
      case APPLY -> {
        Goal.Apply a = (Goal.Apply) goal;
        yield Goal.apply(apply(a.head()), a.arguments().stream().map(this::apply).toList());
      }
    };
  }

  public RefinementType apply(RefinementType type) {
    List<Var> fresh = Var.fresh(type.variables());
    Substitution inner = renaming(type.variables(), fresh);
    List<RefinementType.Parameter> parameters = new ArrayList<>();
    for (int i = 0; i < fresh.size(); i++) {
      parameters.add(
          type.parameters().get(i) instanceof RefinementType.Relational r
              ? new RefinementType.Relational(fresh.get(i), inner.apply(r.type()))
              : new RefinementType.Individual(fresh.get(i)));
    }
    return new RefinementType(List.copyOf(parameters), inner.apply(type.refinement()));
  }
}
