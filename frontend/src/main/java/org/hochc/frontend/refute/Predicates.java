package org.hochc.frontend.refute;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.run.Integers;
import org.hochc.frontend.run.PathCondition;
import org.hochc.frontend.run.Value;

/** Evaluates the predicates of refinement types on the values of a run. */
final class Predicates {
  /** How far from a boundary to look, which finds the values of small congruences. */
  private static final int REACH = 128;

  private final Integers integers;
  private final PathCondition path;

  Predicates(Integers integers, PathCondition path) {
    this.integers = integers;
    this.path = path;
  }

  boolean holds(Formula formula, Scope scope) {
    if (formula instanceof Formula.Bool known) {
      return known.value();
    }
    if (formula instanceof Formula.Compare c) {
      return path.decide(value(c.left(), scope), c.rel(), value(c.right(), scope));
    }
    if (formula instanceof Formula.Not not) {
      return !holds(not.operand(), scope);
    }
    if (formula instanceof Formula.And and) {
      return and.operands().stream().allMatch(operand -> holds(operand, scope));
    }
    if (formula instanceof Formula.Or or) {
      return or.operands().stream().anyMatch(operand -> holds(operand, scope));
    }
    throw new AssertionError(formula);
  }

  Value.Int value(Term term, Scope scope) {
    if (term instanceof Var variable) {
      return measure(scope.get(variable).value(), path);
    }
    if (term instanceof Term.Num number) {
      return integers.of(number.value());
    }
    if (term instanceof Term.Arith a) {
      return integers.apply(a.op(), value(a.left(), scope), value(a.right(), scope));
    }
    if (term instanceof Term.Ite ite) {
      return value(holds(ite.condition(), scope) ? ite.then() : ite.otherwise(), scope);
    }
    throw new AssertionError(term);
  }

  /** The integer for which a value's variable stands. */
  static BigInteger measure(Value value) {
    return measure(value, new PathCondition()).exact();
  }

  private static Value.Int measure(Value value, PathCondition path) {
    if (value instanceof Value.Int number) {
      return number;
    }
    if (value instanceof Value.Array array) {
      return array.length();
    }
    if (value instanceof Value.Text text) {
      return new Value.Small(text.bytes().length());
    }
    int length = 0;
    for (Value.Block rest = (Value.Block) value;
        !path.inspect(rest).fields().isEmpty();
        rest = (Value.Block) rest.field(1)) {
      length++;
    }
    return new Value.Small(length);
  }

  /** The measures of those variables that are in scope, as numerals. */
  static Map<Var, Term> numerals(Collection<Var> variables, Scope scope) {
    Map<Var, Term> values = new LinkedHashMap<>();
    for (Var variable : variables) {
      if (scope.variables().containsKey(variable)) {
        values.put(variable, new Term.Num(measure(scope.get(variable).value())));
      }
    }
    return values;
  }

  /** A measure that satisfies a refinement, near to the one in scope or to a boundary. */
  static Optional<BigInteger> repair(Refined.Value refined, Scope scope) {
    Var variable = refined.variable();
    Map<Var, Term> values = numerals(FreeVariables.of(refined.predicate()), scope);
    Evaluation evaluation = Evaluation.with(values);
    Set<BigInteger> starts = new LinkedHashSet<>();
    for (Formula.Compare comparison : comparisons(refined.predicate())) {
      Term difference = comparison.left().minus(comparison.right());
      BigInteger[] at = new BigInteger[2];
      for (int i = 0; i < at.length; i++) {
        values.put(variable, Term.of(i));
        at[i] = ((Term.Num) evaluation.value(difference).orElseThrow()).value();
      }
      starts.add(at[0].equals(at[1]) ? BigInteger.ZERO : at[0].divide(at[0].subtract(at[1])));
    }
    for (int step = 0; step < 2 * REACH; step++) {
      for (BigInteger start : starts) {
        BigInteger candidate =
            start.add(BigInteger.valueOf(step % 2 == 0 ? -step / 2 : step / 2 + 1));
        values.put(variable, new Term.Num(candidate));
        if (Shapes.admits(refined.type(), candidate)
            && evaluation.truth(refined.predicate()).orElse(false)) {
          return Optional.of(candidate);
        }
      }
    }
    return Optional.empty();
  }

  static List<Formula.Compare> comparisons(Formula formula) {
    if (formula instanceof Formula.Not not) {
      return comparisons(not.operand());
    }
    if (formula instanceof Formula.Compare comparison) {
      return List.of(comparison);
    }
    List<Formula> operands =
        formula instanceof Formula.And and
            ? and.operands()
            : formula instanceof Formula.Or or ? or.operands() : List.of();
    return operands.stream().flatMap(operand -> comparisons(operand).stream()).toList();
  }
}
