package org.hochc.core.clausefile;

import java.util.LinkedHashSet;
import java.util.Set;
import org.hochc.core.guards.Lar;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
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
      term(term);
    } else if (argument instanceof Goal.Constraint constraint) {
      formula(constraint.formula());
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

  private void formula(Formula formula) {
    if (formula instanceof Formula.Compare compare) {
      term(compare.left());
      term(compare.right());
    } else if (formula instanceof Formula.Is is) {
      term(is.of());
    } else if (formula instanceof Formula.Not not) {
      formula(not.operand());
    } else if (formula instanceof Formula.And and) {
      and.operands().forEach(this::formula);
    } else if (formula instanceof Formula.Or or) {
      or.operands().forEach(this::formula);
    } else if (formula instanceof Formula.Exists exists) {
      exists.variables().forEach(this::term);
      formula(exists.body());
    }
  }

  private void term(Term term) {
    sort(term.sort());
    if (term instanceof Term.Arith arith) {
      term(arith.left());
      term(arith.right());
    } else if (term instanceof Term.Ite ite) {
      formula(ite.condition());
      term(ite.then());
      term(ite.otherwise());
    } else if (term instanceof Term.Construct construct) {
      construct.fields().forEach(this::term);
    } else if (term instanceof Term.Select select) {
      term(select.of());
    } else if (term instanceof Term.Size size) {
      term(size.of());
    }
  }
}
