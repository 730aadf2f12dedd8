package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Values for some of a clause's variables, and the constraints that the rest must still meet. */
final class Assignment {
  private final Map<Var, Term> values;
  private final Evaluation evaluation;
  private List<Formula> open;

  Assignment(Formula constraint) {
    this(new HashMap<>(), List.of(constraint));
  }

  private Assignment(Map<Var, Term> values, List<Formula> open) {
    this.values = values;
    this.evaluation = Evaluation.with(values);
    this.open = open;
  }

  Assignment copy() {
    return new Assignment(new HashMap<>(values), open);
  }

  Optional<Term> value(Term term) {
    return evaluation.value(term);
  }

  /** Adds constraints and draws what follows. False if they cannot be met. */
  boolean require(List<Formula> constraints) {
    List<Formula> all = new ArrayList<>(constraints);
    all.addAll(open);
    open = all;
    int known;
    do {
      known = values.size();
      List<Formula> rest = new ArrayList<>();
      for (Formula formula : open) {
        if (!propagate(formula, rest)) {
          return false;
        }
      }
      open = rest;
    } while (values.size() > known && !open.isEmpty());
    return true;
  }

  /** Chooses values until the constraints are met and the terms have values. False on a miss. */
  boolean complete(List<Term> terms, Random random, Supplier<BigInteger> numbers) {
    while (true) {
      Optional<Formula> choice = open.stream().filter(Formula.Or.class::isInstance).findFirst();
      Formula decision;
      if (choice.isPresent()) {
        open = open.stream().filter(formula -> !formula.equals(choice.get())).toList();
        List<Formula> options = Formula.disjuncts(choice.get());
        decision = options.get(random.nextInt(options.size()));
      } else {
        Optional<Var> variable = nextVariable(terms);
        if (variable.isEmpty()) {
          return open.isEmpty();
        }
        Var v = variable.get();
        if (!v.sort().equals(Sort.INT)) {
          return false;
        }
        decision = Formula.equal(v, new Term.Num(within(v, numbers.get())));
      }
      if (!require(List.of(decision))) {
        return false;
      }
    }
  }

  /** The oldest without a value: results are younger than what they are computed from. */
  private Optional<Var> nextVariable(List<Term> terms) {
    List<Argument> parts = new ArrayList<>(terms);
    open.forEach(formula -> parts.add(Goal.of(formula)));
    return FreeVariables.of(parts).stream().filter(v -> !values.containsKey(v)).min(Var.BY_AGE);
  }

  /** The wish, reflected off each bound on the variable that it breaks. */
  private BigInteger within(Var variable, BigInteger wish) {
    BigInteger value = wish;
    boolean reflect = true;
    for (int pass = 0; pass < 2; pass++) {
      for (Formula formula : open) {
        if (formula instanceof Formula.Compare c && c.left().sort().equals(Sort.INT)) {
          Linear rest = remainder(c);
          BigInteger weight = rest.coefficient(variable);
          if (rest.coefficients().size() == 1
              && weight.signum() != 0
              && !c.rel().holds(weight.multiply(value).add(rest.constant()).signum())) {
            BigInteger edge = rest.constant().negate().divide(weight);
            BigInteger step = BigInteger.valueOf(c.rel().holds(weight.signum()) ? 1 : -1);
            edge =
                c.rel().holds(weight.multiply(edge).add(rest.constant()).signum())
                    ? edge
                    : edge.add(step);
            value =
                reflect
                    ? edge.add(
                        step.multiply(wish.abs().subtract(BigInteger.ONE).max(BigInteger.ZERO)))
                    : edge;
            reflect = false;
          }
        }
      }
    }
    return value;
  }

  private boolean propagate(Formula formula, List<Formula> rest) {
    Optional<Boolean> truth = evaluation.truth(formula);
    if (truth.isPresent()) {
      return truth.get();
    }
    if (formula instanceof Formula.And and) {
      return and.operands().stream().allMatch(operand -> propagate(operand, rest));
    }
    if (formula instanceof Formula.Or or) {
      List<Formula> possible =
          or.operands().stream().filter(operand -> evaluation.truth(operand).orElse(true)).toList();
      if (possible.size() == 1) {
        return propagate(possible.get(0), rest);
      }
      rest.add(Formula.or(possible));
    } else if (formula instanceof Formula.Compare c && c.rel() == Formula.Rel.EQ) {
      return equate(c, rest);
    } else {
      rest.add(formula);
    }
    return true;
  }

  private boolean equate(Formula.Compare equation, List<Formula> rest) {
    for (List<Term> sides :
        List.of(
            List.of(equation.left(), equation.right()),
            List.of(equation.right(), equation.left()))) {
      Optional<Term> value = value(sides.get(1));
      if (value.isPresent() && sides.get(0) instanceof Var variable) {
        values.put(variable, value.get());
        return true;
      }
      if (value.isPresent() && sides.get(0) instanceof Term.Construct pattern) {
        return propagate(Simplify.formula(Formula.equal(pattern, value.get())), rest);
      }
    }
    if (equation.left().sort().equals(Sort.INT)) {
      Linear sum = remainder(equation);
      if (sum.coefficients().size() == 1
          && sum.coefficients().keySet().iterator().next() instanceof Var variable) {
        BigInteger[] quotient =
            sum.constant().negate().divideAndRemainder(sum.coefficient(variable));
        values.put(variable, new Term.Num(quotient[0]));
        return quotient[1].signum() == 0;
      }
    }
    rest.add(equation);
    return true;
  }

  /** The difference of a comparison's sides, with all that has a value moved into the constant. */
  private Linear remainder(Formula.Compare comparison) {
    Linear difference = Linear.difference(comparison);
    BigInteger constant = difference.constant();
    Map<Term, BigInteger> unknown = new HashMap<>();
    for (Map.Entry<Term, BigInteger> multiple : difference.coefficients().entrySet()) {
      if (value(multiple.getKey()).orElse(multiple.getKey()) instanceof Term.Num number) {
        constant = constant.add(number.value().multiply(multiple.getValue()));
      } else {
        unknown.put(multiple.getKey(), multiple.getValue());
      }
    }
    return new Linear(unknown, constant);
  }
}
