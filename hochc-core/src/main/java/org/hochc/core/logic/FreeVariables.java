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
    if (term instanceof Var variable) {
      if (!bound.contains(variable)) {
        free.add(variable);
      }
    } else if (term instanceof Term.Arith a) {
      term(a.left());
      term(a.right());
    } else if (term instanceof Term.Ite i) {
      formula(i.condition());
      term(i.then());
      term(i.otherwise());
    } else if (term instanceof Term.Construct c) {
      c.fields().forEach(this::term);
    } else if (term instanceof Term.Select s) {
      term(s.of());
    } else if (term instanceof Term.Size s) {
      term(s.of());
    }
  }

  private void formula(Formula formula) {
    if (formula instanceof Formula.Compare c) {
      term(c.left());
      term(c.right());
    } else if (formula instanceof Formula.Is is) {
      term(is.of());
    } else if (formula instanceof Formula.Not not) {
      formula(not.operand());
    } else if (formula instanceof Formula.And and) {
      and.operands().forEach(this::formula);
    } else if (formula instanceof Formula.Or or) {
      or.operands().forEach(this::formula);
    } else if (formula instanceof Formula.Exists e) {
      under(e.variables(), () -> formula(e.body()));
    }
  }

  private void goal(Goal goal) {
    if (goal instanceof Goal.Ref ref) {
      term(ref.variable());
    } else if (goal instanceof Goal.Constraint c) {
      formula(c.formula());
    } else if (goal instanceof Goal.And and) {
      and.operands().forEach(this::goal);
    } else if (goal instanceof Goal.Or or) {
      or.operands().forEach(this::goal);
    } else if (goal instanceof Goal.Exists e) {
      under(e.variables(), () -> goal(e.body()));
    } else if (goal instanceof Goal.Guarded g) {
      type(g.guard());
      under(List.of(g.variable()), () -> goal(g.body()));
    } else if (goal instanceof Goal.Lambda l) {
      under(l.parameters(), () -> goal(l.body()));
    } else if (goal instanceof Goal.Apply a) {
      goal(a.head());
      a.arguments().forEach(this::argument);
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
