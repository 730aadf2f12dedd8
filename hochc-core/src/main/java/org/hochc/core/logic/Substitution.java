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
public final class Substitution {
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

  public Term apply(Term term) {
    if (term instanceof Var variable) {
      return (Term) image(variable);
    }
    if (term instanceof Term.Num) {
      return term;
    }
    if (term instanceof Term.Arith a) {
      return Term.arith(a.op(), apply(a.left()), apply(a.right()));
    }
    if (term instanceof Term.Ite i) {
      return Term.ite(apply(i.condition()), apply(i.then()), apply(i.otherwise()));
    }
    if (term instanceof Term.Construct c) {
      return new Term.Construct(c.constructor(), applyAll(c.fields()));
    }
    if (term instanceof Term.Select s) {
      return new Term.Select(s.constructor(), s.index(), apply(s.of()));
    }
    if (term instanceof Term.Size s) {
      return new Term.Size(apply(s.of()));
    }
    throw new AssertionError(term);
  }

  public Formula apply(Formula formula) {
    if (formula instanceof Formula.Bool) {
      return formula;
    }
    if (formula instanceof Formula.Compare c) {
      return Formula.compare(c.rel(), apply(c.left()), apply(c.right()));
    }
    if (formula instanceof Formula.Is is) {
      return new Formula.Is(is.constructor(), apply(is.of()));
    }
    if (formula instanceof Formula.Not not) {
      return Formula.not(apply(not.operand()));
    }
    if (formula instanceof Formula.And and) {
      return Formula.and(and.operands().stream().map(this::apply).toList());
    }
    if (formula instanceof Formula.Or or) {
      return Formula.or(or.operands().stream().map(this::apply).toList());
    }
    if (formula instanceof Formula.Exists e) {
      List<Var> fresh = Var.fresh(e.variables());
      return Formula.exists(fresh, renaming(e.variables(), fresh).apply(e.body()));
    }
    throw new AssertionError(formula);
  }

  public Goal apply(Goal goal) {
    if (goal instanceof Goal.Ref ref) {
      return (Goal) image(ref.variable());
    }
    if (goal instanceof Goal.Constraint c) {
      return Goal.of(apply(c.formula()));
    }
    if (goal instanceof Goal.And and) {
      return Goal.and(and.operands().stream().map(this::apply).toList());
    }
    if (goal instanceof Goal.Or or) {
      return Goal.or(or.operands().stream().map(this::apply).toList());
    }
    if (goal instanceof Goal.Exists e) {
      List<Var> fresh = Var.fresh(e.variables());
      return Goal.exists(fresh, renaming(e.variables(), fresh).apply(e.body()));
    }
    if (goal instanceof Goal.Guarded g) {
      Var fresh = g.variable().fresh();
      return new Goal.Guarded(
          fresh, apply(g.guard()), renaming(List.of(g.variable()), List.of(fresh)).apply(g.body()));
    }
    if (goal instanceof Goal.Lambda l) {
      List<Var> fresh = Var.fresh(l.parameters());
      return Goal.lambda(fresh, renaming(l.parameters(), fresh).apply(l.body()));
    }
    if (goal instanceof Goal.Apply a) {
      return Goal.apply(apply(a.head()), a.arguments().stream().map(this::apply).toList());
    }
    throw new AssertionError(goal);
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
