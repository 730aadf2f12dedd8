package org.hochc.core.clausefile;

import java.util.LinkedHashSet;
import java.util.Set;
import org.hochc.core.guards.Lar;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;

/**
 * Collects the data types that trees mention, and those of their fields, in order of occurrence.
 */
final class DataTypes {
  private final Set<DataType> found = new LinkedHashSet<>();

  private DataTypes() {}

  static Set<DataType> of(LogicProgram program) {
    DataTypes collector = new DataTypes();
    program.definitions().forEach(definition -> collector.sort(definition.relation().sort()));
    program.definitions().forEach(definition -> collector.argument(definition.body()));
    collector.argument(program.goal());
    return collector.found;
  }

  private void sort(Sort sort) {
    if (sort instanceof DataType type && found.add(type)) {
      type.constructors().forEach(constructor -> constructor.fields().forEach(this::sort));
    }
    Sort.parametersOf(sort).forEach(this::sort);
  }

  private void argument(Argument argument) {
    if (argument instanceof Term term) {
      Subterms.forEach(term, this::term);
    } else if (argument instanceof Goal.Constraint constraint) {
      Subterms.forEach(constraint.formula(), this::term);
    } else if (argument instanceof Goal.And and) {
      and.operands().forEach(this::argument);
    } else if (argument instanceof Goal.Or or) {
      or.operands().forEach(this::argument);
    } else if (argument instanceof Goal.Exists exists) {
      exists.variables().forEach(this::term);
      argument(exists.body());
    } else if (argument instanceof Goal.Guarded guarded) {
      argument(Lar.of(guarded.guard()));
      argument(guarded.body());
    } else if (argument instanceof Goal.Lambda lambda) {
      lambda.parameters().forEach(this::term);
      argument(lambda.body());
    } else if (argument instanceof Goal.Apply apply) {
      argument(apply.head());
      apply.arguments().forEach(this::argument);
    }
  }

  private void term(Term term) {
    sort(term.sort());
  }
}
