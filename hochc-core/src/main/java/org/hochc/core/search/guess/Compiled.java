package org.hochc.core.search.guess;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Turns formulas over integers into code that reads its variables from an array, for the millions
 * of evaluations that {@link SmallModel} makes. Its arithmetic wraps at 64 bits, so it serves only
 * for guessing.
 */
final class Compiled {
  private final Map<Var, Integer> slots = new HashMap<>();

  /** The first slots are those of these variables. Any other gets one when it is first met. */
  Compiled(List<Var> variables) {
    variables.forEach(this::slot);
  }

  int slot(Var variable) {
    return slots.computeIfAbsent(variable, v -> slots.size());
  }

  int size() {
    return slots.size();
  }

  Predicate<long[]> of(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> values -> ((Formula.Bool) formula).value();
      case COMPARE -> {
        Formula.Compare comparison = (Formula.Compare) formula;
        ToLongFunction<long[]> left = of(comparison.left());
        ToLongFunction<long[]> right = of(comparison.right());
        boolean[] holds = {
          comparison.rel().holds(-1), comparison.rel().holds(0), comparison.rel().holds(1)
        };
        yield values ->
            holds[1 + Long.signum(left.applyAsLong(values) - right.applyAsLong(values))];
      }
      case NOT -> of(((Formula.Not) formula).operand()).negate();
      case AND -> operandsOf(formula).reduce(Predicate::and).orElse(values -> true);
      case OR -> operandsOf(formula).reduce(Predicate::or).orElse(values -> false);
      case IS, EXISTS -> throw new IllegalArgumentException("not plain arithmetic: " + formula);
    };
  }

  private Stream<Predicate<long[]>> operandsOf(Formula formula) {
    return Subformulas.of(formula).stream().map(this::of);
  }

  ToLongFunction<long[]> of(Term term) {
    return switch (term.kind()) {
      case VAR -> {
        int slot = slot((Var) term);
        yield values -> values[slot];
      }
      case NUM -> {
        long number = ((Term.Num) term).value().longValue();
        yield values -> number;
      }
      case ARITH -> of((Term.Arith) term);
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        Predicate<long[]> condition = of(ite.condition());
        ToLongFunction<long[]> then = of(ite.then());
        ToLongFunction<long[]> otherwise = of(ite.otherwise());
        yield values -> (condition.test(values) ? then : otherwise).applyAsLong(values);
      }
      case CONSTRUCT, SELECT, SIZE -> throw new IllegalArgumentException("not an integer: " + term);
    };
  }

  private ToLongFunction<long[]> of(Term.Arith term) {
    ToLongFunction<long[]> left = of(term.left());
    ToLongFunction<long[]> right = of(term.right());
    LongBinaryOperator operation =
        switch (term.op()) {
          case ADD -> Long::sum;
          case SUB -> (x, y) -> x - y;
          case MUL -> (x, y) -> x * y;
          case DIV -> (x, y) -> y == 0 ? 0 : Long.signum(y) * Math.floorDiv(x, Math.abs(y));
          case MOD -> (x, y) -> y == 0 ? x : Math.floorMod(x, Math.abs(y));
        };
    return values -> operation.applyAsLong(left.applyAsLong(values), right.applyAsLong(values));
  }
}
