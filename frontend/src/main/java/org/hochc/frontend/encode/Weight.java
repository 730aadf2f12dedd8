package org.hochc.frontend.encode;

import java.util.List;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;

/** Tells whether a tree is too large to copy, without walking more of it than that takes. */
final class Weight {
  private int left;

  private Weight(int limit) {
    left = limit;
  }

  static boolean exceeds(Argument argument, int limit) {
    return !new Weight(limit).fits(argument);
  }

  static boolean exceeds(Value value, int limit) {
    return !new Weight(limit).fits(value);
  }

  private boolean fits(Value value) {
    List<Value> parts =
        value instanceof Value.Built built
            ? built.fields()
            : value instanceof Value.Tuple tuple ? tuple.parts() : List.of();
    return --left >= 0 && parts.stream().allMatch(this::fits);
  }

  private boolean fits(Argument argument) {
    if (--left < 0) {
      return false;
    }
    if (argument instanceof Term.Arith a) {
      return fits(a.left()) && fits(a.right());
    }
    if (argument instanceof Term.Ite i) {
      return fits(i.condition()) && fits(i.then()) && fits(i.otherwise());
    }
    if (argument instanceof Term.Construct c) {
      return c.fields().stream().allMatch(this::fits);
    }
    if (argument instanceof Goal.Constraint c) {
      return fits(c.formula());
    }
    if (argument instanceof Goal.And and) {
      return and.operands().stream().allMatch(this::fits);
    }
    if (argument instanceof Goal.Or or) {
      return or.operands().stream().allMatch(this::fits);
    }
    if (argument instanceof Goal.Exists e) {
      return fits(e.body());
    }
    if (argument instanceof Goal.Lambda l) {
      return fits(l.body());
    }
    return !(argument instanceof Goal.Apply a) || a.arguments().stream().allMatch(this::fits);
  }

  private boolean fits(Formula formula) {
    if (formula instanceof Formula.Compare c) {
      return fits(c.left()) && fits(c.right());
    }
    if (formula instanceof Formula.Not not) {
      return fits(not.operand());
    }
    if (formula instanceof Formula.And and) {
      return and.operands().stream().allMatch(this::fits);
    }
    if (formula instanceof Formula.Or or) {
      return or.operands().stream().allMatch(this::fits);
    }
    return --left >= 0;
  }
}
