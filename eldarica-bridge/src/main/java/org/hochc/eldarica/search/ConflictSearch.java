package org.hochc.eldarica.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hochc.eldarica.trusted.prover.Circuit;
import org.hochc.eldarica.trusted.prover.LinearProof;
import org.hochc.eldarica.trusted.prover.ProofChecker;
import org.hochc.eldarica.trusted.prover.Row;
import org.jspecify.annotations.Nullable;

/**
 * Decides formulas of linear integer arithmetic by conflict-driven clause learning (CDCL), within a
 * budget. A proof of a program asks thousands of questions, most so small that handing them to a
 * full solver costs ten times more.
 *
 * <p>A decision gives an inequality the truth value that it has under the present values of {@link
 * VariableBounds}. Each learnt clause carries its proof, so a refutation can be checked.
 */
public final class ConflictSearch {
  private static final int MOST_CONFLICTS = 4_000;
  private static final long MOST_STEPS = 3_000_000;

  /** How much was assigned, and how many bounds were known, before a decision. */
  private record Level(int assigned, int bounds) {}

  private final Circuit circuit;
  private final VariableBounds bounds;
  private final Recency order;

  /** By literal, the clauses in which it is first or second. Only those need a look if it fails. */
  private final List<List<Clause>> watchers = new ArrayList<>();

  private final boolean[] holds;

  /** By proposition, the number of decisions before it was assigned, and the clause that did it. */
  private final int[] depths;

  private final @Nullable Clause[] reasons;
  private final List<Level> levels = new ArrayList<>();
  private final int[] trail;
  private int assigned;
  private int propagated;

  private ConflictSearch(Circuit circuit) {
    int propositions = circuit.literalCount() / 2;
    this.circuit = circuit;
    this.bounds = new VariableBounds(circuit.variableCount(), MOST_STEPS);
    this.order = new Recency(propositions);
    this.holds = new boolean[circuit.literalCount()];
    this.depths = new int[propositions];
    this.reasons = new Clause[propositions];
    this.trail = new int[propositions];
    for (int i = 0; i < circuit.literalCount(); i++) {
      watchers.add(new ArrayList<>());
    }
  }

  /** A model or a refutation; empty if that needs large numbers, or takes too many steps. */
  public static Optional<ProofChecker.Evidence> solve(Circuit circuit) {
    try {
      return Optional.of(new ConflictSearch(circuit).search());
    } catch (VariableBounds.Stuck | ArithmeticException e) {
      return Optional.empty();
    }
  }

  private ProofChecker.Evidence search() {
    for (int i = 0; i < circuit.clauseCount(); i++) {
      Clause clause = new Clause(circuit.clauseAt(i), new LinearProof.Given(i));
      if (clause.literals.length > 1) {
        watch(clause);
      } else if (clause.literals.length == 0 || !assign(clause.literals[0], clause)) {
        return refutation(clause);
      }
    }
    for (int conflicts = 0; conflicts < MOST_CONFLICTS; ) {
      Clause conflict = propagate();
      if (conflict == null) {
        if (!decideNext()) {
          return new ProofChecker.Satisfied(circuit.model(bounds.values()));
        }
      } else if (levels.isEmpty()) {
        return refutation(conflict);
      } else {
        learn(conflict);
        conflicts++;
      }
    }
    throw new VariableBounds.Stuck();
  }

  /** Resolves away the literals of a clause that is false before any decision, latest first. */
  private ProofChecker.Refuted refutation(Clause conflict) {
    List<LinearProof.Premise> premises = new ArrayList<>(assigned);
    for (int position = assigned - 1; position >= 0; position--) {
      premises.add(premise(trail[position]));
    }
    return new ProofChecker.Refuted(new LinearProof.Resolution(conflict.proof, premises));
  }

  private LinearProof.Premise premise(int implied) {
    return new LinearProof.Premise(implied, reason(implied).proof);
  }

  private Clause reason(int implied) {
    return Objects.requireNonNull(reasons[implied / 2]);
  }

  private void watch(Clause clause) {
    watchers.get(clause.literals[0]).add(clause);
    watchers.get(clause.literals[1]).add(clause);
  }

  private boolean fails(int literal) {
    return holds[Circuit.not(literal)];
  }

  /** False if the literal fails already. */
  private boolean assign(int literal, @Nullable Clause reason) {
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
        return assign(row.at(bounds.values()) >= 0 ? literal : Circuit.not(literal), null);
      }
    }
    return false;
  }

  /** Assigns what the clauses force. Returns a clause whose literals all fail, if one is met. */
  private @Nullable Clause propagate() {
    while (propagated < assigned) {
      int literal = trail[propagated++];
      Row row = circuit.meaning(literal);
      if (row != null) {
        bounds.assume(row, literal);
      }
      Clause conflict = visitWatchers(Circuit.not(literal));
      if (conflict != null) {
        return conflict;
      }
    }
    return bounds.contradiction();
  }

  private @Nullable Clause visitWatchers(int failed) {
    List<Clause> clauses = watchers.get(failed);
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause watcher = clauses.get(i);
      int[] clause = watcher.literals;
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
        watchers.get(clause[1]).add(watcher);
        clauses.set(i, clauses.get(clauses.size() - 1));
        clauses.remove(clauses.size() - 1);
      } else if (!assign(clause[0], watcher)) {
        return watcher;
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
   * Resolves a conflict with the reasons of its literals until one of the last decision is left
   * (the first unique implication point), and goes back to where the result forces that one. What
   * fails before any decision is left out.
   */
  private void learn(Clause conflict) {
    List<LinearProof.Premise> premises = new ArrayList<>();
    BitSet seen = new BitSet();
    int[] learnt = new int[assigned + 1];
    int size = 1;
    int open = 0;
    int position = assigned;
    for (Clause clause = conflict; ; clause = reason(trail[position])) {
      for (int literal : clause.literals) {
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
        throw new VariableBounds.Stuck();
      }
      do {
        position--;
      } while (!seen.get(trail[position] / 2));
      if (--open == 0) {
        break;
      }
      premises.add(premise(trail[position]));
    }
    learnt[0] = Circuit.not(trail[position]);
    Clause clause =
        new Clause(
            Arrays.copyOf(learnt, size), new LinearProof.Resolution(conflict.proof, premises));
    goBackTo(size == 1 ? 0 : depths[learnt[1] / 2]);
    order.restart(seen);
    if (size > 1) {
      watch(clause);
    }
    assign(learnt[0], clause);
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
