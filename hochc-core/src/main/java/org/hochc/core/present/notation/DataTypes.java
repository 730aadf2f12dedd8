package org.hochc.core.present.notation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.guards.Lar;

/**
 * Collects the data types that trees mention, and those of their fields, in order of occurrence.
 */
final class DataTypes {
  private final Set<DataType> found = new LinkedHashSet<>();

  private DataTypes() {}

  static Set<DataType> of(LogicProgram program) {
    DataTypes collector = new DataTypes();
    program.definitions().forEach(definition -> collector.sort(definition.relation().sort()));
    program.definitions().forEach(definition -> collector.goal(definition.body()));
    collector.goal(program.goal());
    return collector.found;
  }

  static Set<DataType> of(Argument argument) {
    DataTypes collector = new DataTypes();
    collector.argument(argument);
    return collector.found;
  }

  private void sort(Sort sort) {
    if (sort instanceof DataType type && found.add(type)) {
      type.constructors().forEach(constructor -> constructor.fields().forEach(this::sort));
    }
    Sort.parametersOf(sort).forEach(this::sort);
  }

  private void argument(Argument argument) {
    if (argument instanceof Goal goal) {
      goal(goal);
    } else {
      Subterms.forEach((Term) argument, this::term);
    }
  }

  private void goal(Goal goal) {
    switch (goal.kind()) {
      case REF -> {}
      case CONSTRAINT -> Subterms.forEach(((Goal.Constraint) goal).formula(), this::term);
      case AND -> ((Goal.And) goal).operands().forEach(this::goal);
      case OR -> ((Goal.Or) goal).operands().forEach(this::goal);
      case EXISTS -> binder(((Goal.Exists) goal).variables(), ((Goal.Exists) goal).body());
      case GUARDED -> {
        goal(Lar.of(((Goal.Guarded) goal).guard()));
        goal(((Goal.Guarded) goal).body());
      }
      case LAMBDA -> binder(((Goal.Lambda) goal).parameters(), ((Goal.Lambda) goal).body());
      case APPLY -> {
        goal(((Goal.Apply) goal).head());
        ((Goal.Apply) goal).arguments().forEach(this::argument);
      }
    }
  }

  private void binder(List<Var> variables, Goal body) {
    variables.forEach(this::term);
    goal(body);
  }

  private void term(Term term) {
    sort(term.sort());
  }
}
