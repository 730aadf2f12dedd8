package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The free variables of a tree, defined relations included, in order of first occurrence. */
public final class FreeVariables implements Walk {
  private final Set<Var> free = new LinkedHashSet<>();
  private final Set<Var> bound = new HashSet<>();

  private FreeVariables() {}

  public static Set<Var> of(Argument argument) {
    return of(List.of(argument));
  }

  public static Set<Var> of(List<? extends Argument> arguments) {
    FreeVariables collector = new FreeVariables();
    arguments.forEach(collector::argument);
    return collector.free;
  }

  public static Set<Var> of(Formula formula) {
    return of(Goal.of(formula));
  }

  public static Set<Var> of(RefinementType type) {
    FreeVariables collector = new FreeVariables();
    collector.type(type);
    return collector.free;
  }

  private void under(List<Var> binders, Runnable body) {
    List<Var> added = new ArrayList<>(binders);
    added.removeIf(bound::contains);
    bound.addAll(added);
    body.run();
    added.forEach(bound::remove);
  }

  private void argument(Argument argument) {
    if (argument instanceof Term term) {
      visit(term);
    } else {
      goal((Goal) argument);
    }
  }

  @Override
  public boolean visit(Term term) {
    if (term instanceof Var variable && !bound.contains(variable)) {
      free.add(variable);
    }
    return anyPart(term);
  }

  @Override
  public boolean visit(Formula formula) {
    if (formula instanceof Formula.Exists e) {
      under(e.variables(), () -> visit(e.body()));
      return false;
    }
    return anyPart(formula);
  }

  private void goal(Goal goal) {
    switch (goal.kind()) {
      case REF -> visit(((Goal.Ref) goal).variable());
      case CONSTRAINT -> visit(((Goal.Constraint) goal).formula());
      case AND -> ((Goal.And) goal).operands().forEach(this::goal);
      case OR -> ((Goal.Or) goal).operands().forEach(this::goal);
      case EXISTS -> {
        Goal.Exists e = (Goal.Exists) goal;
        under(e.variables(), () -> goal(e.body()));
      }
      case GUARDED -> {
        Goal.Guarded g = (Goal.Guarded) goal;
        type(g.guard());
        under(List.of(g.variable()), () -> goal(g.body()));
      }
      case LAMBDA -> {
        Goal.Lambda l = (Goal.Lambda) goal;
        under(l.parameters(), () -> goal(l.body()));
      }
      case APPLY -> {
        Goal.Apply a = (Goal.Apply) goal;
        goal(a.head());
        a.arguments().forEach(this::argument);
      }
    }
  }

  private void type(RefinementType type) {
    under(
        type.variables(),
        () -> {
          for (RefinementType.Parameter parameter : type.parameters()) {
            if (parameter instanceof RefinementType.Relational relational) {
              type(relational.type());
            }
          }
          visit(type.refinement());
        });
  }
}
