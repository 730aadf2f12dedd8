package org.hochc.core.search.guess;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.search.query.Query;

/**
 * Infers invariants in the style of Houdini. It guesses the strongest relations of a vocabulary
 * that hold of sample facts, and weakens them by each counterexample to induction until the
 * definite clauses hold.
 */
public final class Guesser {
  private static final Duration CHECK_LIMIT = Duration.ofMillis(1500);
  private static final int CHECKS_PER_QUERY = 4;

  private final HornSystem system;
  private final Prover prover;
  private final Deadline deadline;
  private final FactSampler sampler;
  private final Map<Unknown, Hypothesis> hypotheses = new LinkedHashMap<>();
  private final WorkList agenda;

  private Guesser(HornSystem system, Vocabulary vocabulary, Prover prover, Deadline deadline) {
    this.system = system;
    this.prover = prover;
    this.deadline = deadline;
    this.agenda = new WorkList(system);
    ClauseConditions conditions = new ClauseConditions(system);
    this.sampler = new FactSampler(system, conditions, deadline);
    system
        .unknowns()
        .forEach(
            unknown -> hypotheses.put(unknown, new Hypothesis(unknown, conditions, vocabulary)));
  }

  /** A solution if the vocabulary yields one, or a refutation if the samples happen to be one. */
  public static Optional<HornSolver.Answer> solve(
      HornSystem system, Vocabulary vocabulary, Prover prover, Deadline deadline) {
    Guesser guesser = new Guesser(system, vocabulary, prover, deadline);
    List<Atom> samples = guesser.sampler.sample();
    if (guesser.sampler.reachesQuery()) {
      return Optional.of(new HornSolver.Refuted(List.of()));
    }
    return guesser.run(samples).map(HornSolver.Solved::new);
  }

  private Optional<Solution> run(List<Atom> samples) {
    learn(samples, Optional.empty());
    for (int untilQueries = 0; ; untilQueries--) {
      Optional<Integer> next = agenda.nextDefinite();
      // Guesses only get weaker, so a query that fails now will fail at the end.
      if (next.isEmpty() || untilQueries == 0) {
        List<Integer> queries = agenda.queries();
        if (!queries.stream().allMatch(this::examine)) {
          return Optional.empty();
        }
        untilQueries = CHECKS_PER_QUERY * (1 + queries.size());
      }
      if (next.isEmpty()) {
        return Optional.of(guess(hypotheses.keySet().stream()));
      }
      if (!examine(next.get())) {
        return Optional.empty();
      }
    }
  }

  /** Checks a clause, and learns from a counterexample. False if there is no way on. */
  private boolean examine(int index) {
    deadline.check();
    HornClause clause = system.clauses().get(index);
    Solution guess = guess(clause.atoms().stream().map(Atom::unknown));
    List<Term> arguments = clause.head().map(Atom::arguments).orElse(List.of());
    Formula violation = Formula.and(guess.premise(clause), Formula.not(guess.conclusion(clause)));
    Query query = Query.of(prover, violation, CHECK_LIMIT, FreeVariables.of(arguments));

    if (query.status() == Prover.Status.UNSAT) {
      agenda.held(index);
      return true;
    }
    if (query.status() == Prover.Status.UNKNOWN || clause.head().isEmpty()) {
      return false;
    }
    List<Term> values =
        arguments.stream()
            .flatMap(term -> Evaluation.with(query.model()).value(term).stream())
            .toList();
    if (values.size() < arguments.size()) {
      return false;
    }
    agenda.broke(index);
    Atom counterexample = new Atom(clause.head().get().unknown(), values);
    learn(sampler.consequences(counterexample), Optional.of(counterexample.unknown()));
    return true;
  }

  private void learn(List<Atom> facts, Optional<Unknown> contradicted) {
    Map<Unknown, Formula> before = new LinkedHashMap<>();
    for (Atom fact : facts) {
      deadline.check();
      before.computeIfAbsent(fact.unknown(), unknown -> hypothesis(unknown).relation().formula());
      hypothesis(fact.unknown())
          .add(fact.arguments(), contradicted.equals(Optional.of(fact.unknown())));
    }
    before.forEach(
        (unknown, formula) -> {
          if (!formula.equals(hypothesis(unknown).relation().formula())) {
            agenda.weakened(unknown);
          }
        });
  }

  private Solution guess(Stream<Unknown> unknowns) {
    Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>();
    unknowns.forEach(unknown -> relations.put(unknown, hypothesis(unknown).relation()));
    return new Solution(relations);
  }

  private Hypothesis hypothesis(Unknown unknown) {
    return Objects.requireNonNull(hypotheses.get(unknown));
  }
}
