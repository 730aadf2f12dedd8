package org.hochc.cli.fuzz.clauses;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * The meaning of generated formulas and clauses, by plain evaluation. It is exact for those of
 * {@link ClauseWriter}, whose quantifiers are bounded and whose recursions count down.
 *
 * @param relations the values of the parameters that are relations on one integer
 */
record ReferenceEvaluator(
    Map<Var, LogicProgram.Definition> definitions,
    Map<Var, BigInteger> numbers,
    Map<Var, Predicate<BigInteger>> relations) {
  /** Each quantified variable is said to be at least 0 and at most this. */
  static final int LARGEST = 2;

  static ReferenceEvaluator with(Map<Var, BigInteger> numbers) {
    return new ReferenceEvaluator(Map.of(), numbers, Map.of());
  }

  static boolean goalHolds(LogicProgram program) {
    return new ReferenceEvaluator(program.byRelation(), Map.of(), Map.of()).holds(program.goal());
  }

  BigInteger value(Term term) {
    if (term instanceof Term.Arith arith) {
      return arith.op().apply(value(arith.left()), value(arith.right()));
    } else if (term instanceof Term.Ite choice) {
      return value(holds(choice.condition()) ? choice.then() : choice.otherwise());
    }
    return term instanceof Term.Num number
        ? number.value()
        : Objects.requireNonNull(numbers.get((Var) term));
  }

  boolean holds(Formula formula) {
    if (formula instanceof Formula.Compare compare) {
      return compare.rel().holds(value(compare.left()).compareTo(value(compare.right())));
    } else if (formula instanceof Formula.And and) {
      return and.operands().stream().allMatch(this::holds);
    } else if (formula instanceof Formula.Or or) {
      return or.operands().stream().anyMatch(this::holds);
    }
    return formula instanceof Formula.Not not
        ? !holds(not.operand())
        : ((Formula.Bool) formula).value();
  }

  private boolean holds(Goal goal) {
    if (goal instanceof Goal.Constraint constraint) {
      return holds(constraint.formula());
    } else if (goal instanceof Goal.And and) {
      return and.operands().stream().allMatch(this::holds);
    } else if (goal instanceof Goal.Or or) {
      return or.operands().stream().anyMatch(this::holds);
    } else if (goal instanceof Goal.Exists exists) {
      return IntStream.rangeClosed(0, LARGEST)
          .anyMatch(
              n -> bind(exists.variables().get(0), BigInteger.valueOf(n)).holds(exists.body()));
    }
    Goal.Apply call = (Goal.Apply) goal;
    return holds(((Goal.Ref) call.head()).variable(), call.arguments());
  }

  private boolean holds(Var relation, List<Argument> arguments) {
    LogicProgram.Definition definition = definitions.get(relation);
    if (definition == null) {
      return Objects.requireNonNull(relations.get(relation)).test(value((Term) arguments.get(0)));
    }
    ReferenceEvaluator inner =
        new ReferenceEvaluator(definitions, new HashMap<>(), new HashMap<>());
    for (int i = 0; i < arguments.size(); i++) {
      Var parameter = definition.parameters().get(i);
      if (arguments.get(i) instanceof Goal.Lambda lambda) {
        inner.relations.put(
            parameter, n -> bind(lambda.parameters().get(0), n).holds(lambda.body()));
      } else {
        inner.numbers.put(parameter, value((Term) arguments.get(i)));
      }
    }
    return inner.holds(definition.body());
  }

  private ReferenceEvaluator bind(Var variable, BigInteger value) {
    Map<Var, BigInteger> more = new HashMap<>(numbers);
    more.put(variable, value);
    return new ReferenceEvaluator(definitions, more, relations);
  }
}
