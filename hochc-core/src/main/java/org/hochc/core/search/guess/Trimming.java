package org.hochc.core.search.guess;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.search.query.Query;

/**
 * Removes from a small solution the inequalities and cases that the proof does not need. A guess is
 * as strong as it can be, but people read it as types, and want to see only what matters.
 */
public final class Trimming {
  private static final int MAX_LITERALS = 120;
  private static final int MAX_CHECKS = 300;
  private static final Duration CHECK_LIMIT = Duration.ofMillis(50);

  private final HornSystem system;
  private final Prover prover;
  private final Map<Unknown, Solution.Relation> relations;
  private int checksLeft = MAX_CHECKS;

  private Trimming(HornSystem system, Solution solution, Prover prover) {
    this.system = system;
    this.prover = prover;
    this.relations = new LinkedHashMap<>(solution.relations());
  }

  /** A solution of the same clauses that says no more. */
  public static Solution apply(HornSystem system, Solution solution, Prover prover) {
    if (solution.relations().values().stream().mapToInt(r -> literals(r.formula())).sum()
        > MAX_LITERALS) {
      return solution;
    }
    Trimming trimming = new Trimming(system, solution, prover);
    solution.relations().forEach(trimming::trim);
    return new Solution(trimming.relations);
  }

  private void trim(Unknown unknown, Solution.Relation guessed) {
    Formula weakest =
        reduce(
            guessed.formula(),
            Trimming::withoutInequality,
            weaker -> {
              relations.put(unknown, new Solution.Relation(guessed.parameters(), weaker));
              return usesHold(unknown);
            });
    Formula shortest =
        reduce(
            Simplify.formula(weakest),
            Trimming::withoutCase,
            stronger -> isUnsatisfiable(Formula.and(weakest, Formula.not(stronger))));
    relations.put(unknown, new Solution.Relation(guessed.parameters(), Simplify.formula(shortest)));
  }

  /** Tries a step at each place in turn, from the last, and keeps those that are allowed. */
  private Formula reduce(
      Formula formula, Function<Formula, List<Formula>> step, Predicate<Formula> allowed) {
    Formula best = formula;
    List<Formula> candidates = anywhere(best, step);
    for (int i = candidates.size() - 1;
        i >= 0 && checksLeft > 0;
        i = Math.min(i, candidates.size()) - 1) {
      if (allowed.test(candidates.get(i))) {
        best = candidates.get(i);
        candidates = anywhere(best, step);
      }
    }
    return best;
  }

  private static List<Formula> withoutInequality(Formula formula) {
    return formula instanceof Formula.Compare c && c.rel() != Formula.Rel.EQ
        ? List.of(Formula.TRUE)
        : List.of();
  }

  private static List<Formula> withoutCase(Formula formula) {
    return formula instanceof Formula.Or or
        ? IntStream.range(0, or.operands().size())
            .mapToObj(i -> replaced(formula, i, Formula.FALSE))
            .toList()
        : List.of();
  }

  /** The formula, in negation normal form, after one step at each of its parts. */
  private static List<Formula> anywhere(Formula formula, Function<Formula, List<Formula>> step) {
    List<Formula> all = new ArrayList<>();
    List<Formula> operands = operands(formula);
    for (int i = 0; i < operands.size(); i++) {
      for (Formula changed : anywhere(operands.get(i), step)) {
        all.add(replaced(formula, i, changed));
      }
    }
    all.addAll(step.apply(formula));
    return all;
  }

  private static Formula replaced(Formula formula, int index, Formula operand) {
    List<Formula> operands = new ArrayList<>(operands(formula));
    operands.set(index, operand);
    return formula instanceof Formula.And ? Formula.and(operands) : Formula.or(operands);
  }

  private static int literals(Formula formula) {
    return Math.max(1, operands(formula).stream().mapToInt(Trimming::literals).sum());
  }

  private static List<Formula> operands(Formula formula) {
    return formula instanceof Formula.And and
        ? and.operands()
        : formula instanceof Formula.Or or ? or.operands() : List.of();
  }

  private boolean usesHold(Unknown unknown) {
    Solution solution = new Solution(relations);
    return system.clauses().stream()
        .filter(clause -> clause.body().stream().anyMatch(atom -> atom.unknown().equals(unknown)))
        .allMatch(
            clause ->
                isUnsatisfiable(
                    Formula.and(
                        solution.premise(clause), Formula.not(solution.conclusion(clause)))));
  }

  private boolean isUnsatisfiable(Formula formula) {
    checksLeft--;
    Prover.Status status = Query.status(prover, formula, CHECK_LIMIT);
    // One slow check tells that the rest will be slow too.
    checksLeft = status == Prover.Status.UNKNOWN ? 0 : checksLeft;
    return status == Prover.Status.UNSAT;
  }
}
