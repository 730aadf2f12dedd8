package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The free variables of a tree, defined relations included, in order of first occurrence. */
public final class FreeVariables {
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
      term(term);
    } else {
      goal((Goal) argument);
    }
  }

  private void term(Term term) {
    switch (term.kind()) {
      case VAR -> {
        Var variable = (Var) term;
        if (!bound.contains(variable)) {
          free.add(variable);
        }
      }
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        term(a.left());
        term(a.right());
      }
      case ITE -> {
        Term.Ite i = (Term.Ite) term;
        formula(i.condition());
        term(i.then());
        term(i.otherwise());
      }
      case CONSTRUCT -> ((Term.Construct) term).fields().forEach(this::term);
      case SELECT -> term(((Term.Select) term).of());
      case SIZE -> term(((Term.Size) term).of());
      case NUM -> {}
    }
  }

  private void formula(Formula formula) {
    switch (formula.kind()) {
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        term(c.left());
        term(c.right());
      }
      case IS -> term(((Formula.Is) formula).of());
      case NOT -> formula(((Formula.Not) formula).operand());
      case AND -> ((Formula.And) formula).operands().forEach(this::formula);
      case OR -> ((Formula.Or) formula).operands().forEach(this::formula);
      case EXISTS -> {
        Formula.Exists e = (Formula.Exists) formula;
        under(e.variables(), () -> formula(e.body()));
      }
      case BOOL -> {}
    }
  }

  private void goal(Goal goal) {
    switch (goal.kind()) {
      case REF -> term(((Goal.Ref) goal).variable());
      case CONSTRAINT -> formula(((Goal.Constraint) goal).formula());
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
          formula(type.refinement());
        });
  }
}
