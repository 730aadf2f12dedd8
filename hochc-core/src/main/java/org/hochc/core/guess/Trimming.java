package org.hochc.core.guess;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;

/**
 * Takes from a small solution the inequalities that it can do without. A guess says all that it
 * can, but people read it as types, and want to see what the proof rests on.
 */
final class Trimming {
  private static final int MAX_LITERALS = 24;
  private static final Duration CHECK_LIMIT = Duration.ofMillis(50);

  private Trimming() {}

  static Solution apply(HornSystem system, Solution solution, Prover prover) {
    if (solution.relations().values().stream().mapToInt(r -> literals(r.formula())).sum()
        > MAX_LITERALS) {
      return solution;
    }
    Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>(solution.relations());
    solution
        .relations()
        .forEach(
            (unknown, guessed) -> {
              Formula best = guessed.formula();
              for (int i = weakenings(best).size() - 1;
                  i >= 0;
                  i = Math.min(i, weakenings(best).size()) - 1) {
                Formula weaker = weakenings(best).get(i);
                relations.put(unknown, new Solution.Relation(guessed.parameters(), weaker));
                best = usesHold(system, unknown, new Solution(relations), prover) ? weaker : best;
              }
              relations.put(
                  unknown, new Solution.Relation(guessed.parameters(), Simplify.formula(best)));
            });
    return new Solution(relations);
  }

  /** The formula, in negation normal form, without each of its inequalities in turn. */
  private static List<Formula> weakenings(Formula formula) {
    if (formula instanceof Formula.Compare c) {
      return c.rel() == Formula.Rel.EQ ? List.of() : List.of(Formula.TRUE);
    }
    List<Formula> operands = operands(formula);
    List<Formula> all = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      for (Formula weaker : weakenings(operands.get(i))) {
        List<Formula> changed = new ArrayList<>(operands);
        changed.set(i, weaker);
        all.add(formula instanceof Formula.And ? Formula.and(changed) : Formula.or(changed));
      }
    }
    return all;
  }

  private static int literals(Formula formula) {
    return Math.max(1, operands(formula).stream().mapToInt(Trimming::literals).sum());
  }

  private static List<Formula> operands(Formula formula) {
    return formula instanceof Formula.And and
        ? and.operands()
        : formula instanceof Formula.Or or ? or.operands() : List.of();
  }

  private static boolean usesHold(
      HornSystem system, Unknown unknown, Solution solution, Prover prover) {
    return system.clauses().stream()
        .filter(clause -> clause.body().stream().anyMatch(atom -> atom.unknown().equals(unknown)))
        .allMatch(
            clause -> {
              prover.push();
              prover.assume(solution.violation(clause));
              Prover.Status status = prover.check(CHECK_LIMIT);
              prover.pop();
              return status == Prover.Status.UNSAT;
            });
  }
}
