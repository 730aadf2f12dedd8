package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;

/** Derives ground facts from the clauses, forwards and at random, without a prover. */
final class FactSampler {
  private static final int SEEDS = 40;
  private static final int FEWEST_SEEDS = 2;
  private static final int STEPS_IN_ALL = 60_000;
  private static final int STEPS_PER_RUN = 120;
  private static final int STEPS_PER_CLAUSE = 6;
  private static final int STEPS_PER_COUNTEREXAMPLE = 100;
  private static final int FACTS_PER_RUN = 40;
  private static final int MAX_BITS = 48;
  private static final int JOIN_TRIES = 3;
  private static final int QUERY_TRIES = 20;

  private record Use(HornClause clause, int position) {}

  private final List<HornClause> sources = new ArrayList<>();
  private final List<HornClause> queries = new ArrayList<>();
  private final Map<Unknown, List<Use>> uses = new HashMap<>();
  private final Map<Unknown, FactIndex> facts = new HashMap<>();
  private final List<BigInteger> constants;
  private final int stepsPerRun;
  private final Deadline deadline;
  private final Random random = new Random(1);

  /** Hears of each use of a clause, with its values. Only a search for a refutation listens. */
  private BiConsumer<HornClause, Assignment> listener = (clause, values) -> {};

  FactSampler(HornSystem system, ClauseConditions conditions, Deadline deadline) {
    for (HornClause clause : system.clauses()) {
      if (clause.head().isEmpty()) {
        queries.add(clause);
      } else {
        if (clause.body().isEmpty()) {
          sources.add(clause);
        }
        for (int i = 0; i < clause.body().size(); i++) {
          uses.computeIfAbsent(clause.body().get(i).unknown(), u -> new ArrayList<>())
              .add(new Use(clause, i));
        }
      }
    }
    this.constants = List.copyOf(conditions.constants());
    this.stepsPerRun = STEPS_PER_RUN + STEPS_PER_CLAUSE * system.clauses().size();
    this.deadline = deadline;
  }

  void listen(BiConsumer<HornClause, Assignment> chosen) {
    listener = chosen;
  }

  /** Facts of the least model. */
  List<Atom> sample() {
    List<Atom> found = new ArrayList<>();
    int rounds = Math.max(FEWEST_SEEDS, Math.min(SEEDS, STEPS_IN_ALL / stepsPerRun));
    for (int round = 0; round < rounds; round++) {
      List<Atom> seeds = new ArrayList<>();
      sources.forEach(
          clause -> derive(clause, new Assignment(clause.constraint()), -1).ifPresent(seeds::add));
      found.addAll(consequences(seeds, stepsPerRun));
    }
    return found;
  }

  /** The tuples of an unknown that have been derived. */
  List<List<Term>> tuples(Unknown unknown) {
    return factsOf(unknown).matching(List.of());
  }

  /** Whether a few random tries derive the body of a query from the facts so far. */
  boolean reachesQuery() {
    for (HornClause query : queries) {
      for (int tries = 0; tries < QUERY_TRIES; tries++) {
        deadline.check();
        if (joined(query, new Assignment(query.constraint()), -1)
            .filter(assignment -> complete(query, List.of(), assignment))
            .isPresent()) {
          return true;
        }
      }
    }
    return false;
  }

  /** A fact, and some that follow from it and from those found before. */
  List<Atom> consequences(Atom fact) {
    List<Atom> found = consequences(List.of(fact), STEPS_PER_COUNTEREXAMPLE);
    return found.isEmpty() ? List.of(fact) : found;
  }

  private List<Atom> consequences(List<Atom> seeds, int budget) {
    List<Atom> found = new ArrayList<>(seeds.stream().filter(this::record).toList());
    Map<Unknown, Integer> counts = new HashMap<>();
    int steps = 0;
    for (int next = 0; next < found.size() && steps < budget; next++) {
      deadline.check();
      Atom fact = found.get(next);
      for (Use use : uses.getOrDefault(fact.unknown(), List.of())) {
        Assignment assignment = new Assignment(use.clause().constraint());
        boolean wanted =
            counts.getOrDefault(use.clause().head().orElseThrow().unknown(), 0) < FACTS_PER_RUN;
        if (wanted
            && assignment.require(
                matching(use.clause().body().get(use.position()), fact.arguments()))) {
          steps++;
          derive(use.clause(), assignment, use.position())
              .filter(this::record)
              .ifPresent(
                  atom -> {
                    found.add(atom);
                    counts.merge(atom.unknown(), 1, Integer::sum);
                  });
        }
      }
    }
    return found;
  }

  private boolean record(Atom fact) {
    return factsOf(fact.unknown()).add(fact.arguments());
  }

  private FactIndex factsOf(Unknown unknown) {
    return facts.computeIfAbsent(unknown, u -> new FactIndex());
  }

  /** Matches the body's atoms with facts, but for the one that is matched already. */
  private Optional<Assignment> joined(HornClause clause, Assignment start, int matched) {
    Optional<Assignment> joined =
        Optional.of(start).filter(assignment -> assignment.require(List.of()));
    for (int i = 0; i < clause.body().size(); i++) {
      Atom atom = clause.body().get(i);
      joined = i == matched ? joined : joined.flatMap(assignment -> join(assignment, atom));
    }
    return joined;
  }

  private Optional<Atom> derive(HornClause clause, Assignment start, int matched) {
    Atom head = clause.head().orElseThrow();
    Assignment assignment = joined(clause, start, matched).orElse(null);
    if (assignment == null || !complete(clause, head.arguments(), assignment)) {
      return Optional.empty();
    }
    List<Term> values = new ArrayList<>(head.arguments().size());
    for (Term argument : head.arguments()) {
      assignment.value(argument).filter(FactSampler::isSmall).ifPresent(values::add);
    }
    return values.size() < head.arguments().size()
        ? Optional.empty()
        : Optional.of(new Atom(head.unknown(), values));
  }

  private boolean complete(HornClause clause, List<Term> wanted, Assignment assignment) {
    boolean met = assignment.complete(wanted, random, this::number);
    if (met) {
      listener.accept(clause, assignment);
    }
    return met;
  }

  private Optional<Assignment> join(Assignment assignment, Atom atom) {
    List<Optional<Term>> known = atom.arguments().stream().map(assignment::value).toList();
    List<List<Term>> candidates = factsOf(atom.unknown()).matching(known);
    for (int tries = 0; tries < JOIN_TRIES && !candidates.isEmpty(); tries++) {
      Assignment extended = assignment.copy();
      if (extended.require(matching(atom, candidates.remove(random.nextInt(candidates.size()))))) {
        return Optional.of(extended);
      }
    }
    return Optional.empty();
  }

  private static List<Formula> matching(Atom atom, List<Term> values) {
    List<Formula> equations = new ArrayList<>(values.size());
    for (int i = 0; i < values.size(); i++) {
      equations.add(Formula.equal(atom.arguments().get(i), values.get(i)));
    }
    return equations;
  }

  private static boolean isSmall(Term value) {
    return weight(value) <= MAX_BITS;
  }

  private static int weight(Term value) {
    return value instanceof Term.Construct c
        ? 1 + c.fields().stream().mapToInt(FactSampler::weight).sum()
        : ((Term.Num) value).value().bitLength();
  }

  /** Mostly small, so that loops end; sometimes near the clauses' constants, or beyond them. */
  private BigInteger number() {
    int kind = random.nextInt(10);
    if (kind == 0 && !constants.isEmpty() && random.nextBoolean()) {
      BigInteger largest = constants.get(0).abs().max(constants.get(constants.size() - 1).abs());
      BigInteger beyond = largest.add(BigInteger.valueOf(random.nextInt(50))).shiftLeft(1);
      return random.nextBoolean() ? beyond : beyond.negate();
    }
    if (kind < 2 && !constants.isEmpty()) {
      return constants
          .get(random.nextInt(constants.size()))
          .add(BigInteger.valueOf(random.nextInt(5) - 2L));
    }
    return BigInteger.valueOf(
        kind < 5
            ? random.nextInt(6) - 2L
            : kind < 9 ? random.nextInt(20) - 7L : random.nextInt(400) - 200L);
  }
}
