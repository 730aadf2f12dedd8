package org.hochc.eldarica.trusted.prover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Decides formulas of linear integer arithmetic by clause learning, within a budget. A proof asks
 * thousands of questions, most so small that handing them to a solver costs ten times more.
 *
 * <p>It decides inequalities as the present values make them fall, and draws what the clauses then
 * force. It is sound because a learnt clause is a resolvent of the circuit's clauses, of clauses
 * learnt before, and of contradictions that {@link Bounds} derived.
 */
final class ConflictSearch {
  private static final int MOST_CONFLICTS = 4_000;
  private static final long MOST_STEPS = 3_000_000;

  /** How much was assigned, and how many bounds were known, before a decision. */
  private record Level(int assigned, int bounds) {}

  private final Circuit circuit;
  private final Bounds bounds;
  private final Recency order;

  /** By literal, the clauses in which it is first or second. Only those need a look if it fails. */
  private final List<List<int[]>> watchers = new ArrayList<>();

  private final boolean[] holds;

  /** By proposition, the number of decisions before it was assigned, and the clause that did it. */
  private final int[] depths;

  private final int[][] reasons;
  private final List<Level> levels = new ArrayList<>();
  private final int[] trail;
  private int assigned;
  private int propagated;

  private ConflictSearch(Circuit circuit) {
    int propositions = circuit.literalCount() / 2;
    this.circuit = circuit;
    this.bounds = new Bounds(circuit.variableCount(), MOST_STEPS);
    this.order = new Recency(propositions);
    this.holds = new boolean[circuit.literalCount()];
    this.depths = new int[propositions];
    this.reasons = new int[propositions][];
    this.trail = new int[propositions];
    for (int i = 0; i < circuit.literalCount(); i++) {
      watchers.add(new ArrayList<>());
    }
  }

  /** Unknown if the formula is not linear, needs large numbers, or takes too many steps. */
  static Shortcut.Answer decide(Formula formula) {
    try {
      Circuit circuit = new Circuit(formula);
      ConflictSearch search = new ConflictSearch(circuit);
      return search.isSatisfiable()
          ? new Shortcut.Answer(Prover.Status.SAT, circuit.model(search.bounds.values()))
          : new Shortcut.Answer(Prover.Status.UNSAT, Map.of());
    } catch (Circuit.NotLinear | Bounds.Stuck | ArithmeticException e) {
      return Shortcut.Answer.UNKNOWN;
    }
  }

  private boolean isSatisfiable() {
    for (int[] clause : circuit.clauses()) {
      if (clause.length > 1) {
        watch(clause);
      } else if (clause.length == 0 || !assign(clause[0], clause)) {
        return false;
      }
    }
    for (int conflicts = 0; conflicts < MOST_CONFLICTS; ) {
      int[] conflict = propagate();
      if (conflict == null) {
        if (!decideNext()) {
          return true;
        }
      } else if (levels.isEmpty()) {
        return false;
      } else {
        learn(conflict);
        conflicts++;
      }
    }
    throw new Bounds.Stuck();
  }

  private void watch(int[] clause) {
    watchers.get(clause[0]).add(clause);
    watchers.get(clause[1]).add(clause);
  }

  private boolean fails(int literal) {
    return holds[Circuit.not(literal)];
  }

  /** False if the literal fails already. */
  private boolean assign(int literal, int[] reason) {
    if (!holds[literal] && !fails(literal)) {
      holds[literal] = true;
      depths[literal / 2] = levels.size();
      reasons[literal / 2] = reason;
      trail[assigned++] = literal;
    }
    return holds[literal];
  }

  /** False if all inequalities are decided, and with them all conjunctions. */
  private boolean decideNext() {
    for (int proposition = order.next(); proposition >= 0; proposition = order.next()) {
      int literal = 2 * proposition;
      Row row = circuit.meaning(literal);
      if (row != null && !holds[literal] && !fails(literal)) {
        levels.add(new Level(assigned, bounds.size()));
        return assign(row.at(bounds.values()) >= 0 ? literal : Circuit.not(literal), new int[0]);
      }
    }
    return false;
  }

  /** Assigns what the clauses force. Returns a clause whose literals all fail, if one is met. */
  private int @Nullable [] propagate() {
    while (propagated < assigned) {
      int literal = trail[propagated++];
      Row row = circuit.meaning(literal);
      if (row != null) {
        bounds.assume(row, literal);
      }
      int[] conflict = visitWatchers(Circuit.not(literal));
      if (conflict != null) {
        return conflict;
      }
    }
    int[] contradiction = bounds.contradiction();
    return contradiction == null ? null : Circuit.negations(contradiction);
  }

  private int @Nullable [] visitWatchers(int failed) {
    List<int[]> clauses = watchers.get(failed);
    for (int i = clauses.size() - 1; i >= 0; i--) {
      int[] clause = clauses.get(i);
      swap(clause, 1, clause[1] == failed ? 1 : 0);
      if (holds[clause[0]]) {
        continue;
      }
      int other = 2;
      while (other < clause.length && fails(clause[other])) {
        other++;
      }
      if (other < clause.length) {
        swap(clause, 1, other);
        watchers.get(clause[1]).add(clause);
        clauses.set(i, clauses.get(clauses.size() - 1));
        clauses.remove(clauses.size() - 1);
      } else if (!assign(clause[0], clause)) {
        return clause;
      }
    }
    return null;
  }

  private static void swap(int[] clause, int i, int j) {
    int literal = clause[i];
    clause[i] = clause[j];
    clause[j] = literal;
  }

  /**
   * Resolves a conflict with the reasons of its literals until one of the last decision is left,
   * and goes back to where the result forces that one. What fails before any decision is left out.
   */
  private void learn(int[] conflict) {
    BitSet seen = new BitSet();
    int[] learnt = new int[assigned + 1];
    int size = 1;
    int open = 0;
    int position = assigned;
    for (int[] clause = conflict; ; clause = reasons[trail[position] / 2]) {
      for (int literal : clause) {
        if (!seen.get(literal / 2) && depths[literal / 2] > 0) {
          seen.set(literal / 2);
          if (depths[literal / 2] == levels.size()) {
            open++;
          } else {
            learnt[size++] = literal;
            swap(learnt, size - 1, depths[literal / 2] > depths[learnt[1] / 2] ? 1 : size - 1);
          }
        }
      }
      if (open == 0) {
        // The values satisfied everything before the last decision, so this cannot be.
        throw new Bounds.Stuck();
      }
      do {
        position--;
      } while (!seen.get(trail[position] / 2));
      if (--open == 0) {
        break;
      }
    }
    learnt[0] = Circuit.not(trail[position]);
    int[] clause = Arrays.copyOf(learnt, size);
    goBackTo(size == 1 ? 0 : depths[clause[1] / 2]);
    order.restart(seen);
    if (size > 1) {
      watch(clause);
    }
    assign(clause[0], clause);
  }

  private void goBackTo(int depth) {
    Level level = levels.get(depth);
    levels.subList(depth, levels.size()).clear();
    while (assigned > level.assigned()) {
      holds[trail[--assigned]] = false;
    }
    propagated = assigned;
    bounds.truncate(level.bounds());
  }
}
