package org.hochc.core.search.guess;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.search.query.Query;

/**
 * Guesses invariants of the form "these flags and comparisons imply that one", as the queries call
 * for them. It is a form of ICE learning (from examples, counterexamples and implications).
 *
 * <p>It starts with no guesses. Where a clause fails, some tuple of its body is ruled out by the
 * shortest implication that holds of all sample facts, which must then be proved in its turn. If
 * every such tuple looks like a sample, the head is one more sample, and the guesses that it breaks
 * go. There are finitely many implications and none comes back, so this ends.
 */
public final class Implications {
  private static final Duration CHECK_LIMIT = Duration.ofSeconds(2);
  private static final int MAX_WIDTH = 6;
  private static final int CHECKS_BY_ORDERS = 20;

  /** Enough for a head, a least, a greatest and a pivot to differ. Arrays can afford one less. */
  private static final int ORDERED_VALUES = 4;

  private record Separation(Unknown unknown, SeenAssignments.Exclusion exclusion) {}

  /** What is seen and guessed of one unknown. */
  private record Knowledge(
      List<Var> parameters, SeenAssignments seen, Set<SeenAssignments.Exclusion> guesses) {
    Formula at(Atom atom, Collection<SeenAssignments.Exclusion> some) {
      return Substitution.of(parameters, atom.arguments()).apply(conjunction(some));
    }
  }

  private final HornSystem system;
  private final Prover prover;
  private final Deadline deadline;
  private final FactSampler sampler;
  private final WorkList agenda;
  private final Map<Unknown, Knowledge> knowledge = new LinkedHashMap<>();

  /** For each clause, the guesses about its head that follow from the present ones on its body. */
  private final List<Set<SeenAssignments.Exclusion>> proved;

  private Implications(
      HornSystem system, ClauseConditions conditions, Prover prover, Deadline deadline) {
    this.system = system;
    this.prover = prover;
    this.deadline = deadline;
    this.agenda = new WorkList(system);
    this.proved =
        Stream.<Set<SeenAssignments.Exclusion>>generate(HashSet::new)
            .limit(system.clauses().size())
            .toList();
    this.sampler = new FactSampler(system, conditions, deadline);
  }

  /**
   * A solution if implications yield one, or a refutation if the samples happen to be one. The
   * clauses must be over integers, without quantifiers.
   */
  public static Optional<HornSolver.Answer> solve(
      HornSystem system, int checksPerClause, Prover prover, Deadline deadline) {
    Dimensions dimensions = new Dimensions(system);
    SmallModel model = new SmallModel(system, dimensions, ORDERED_VALUES, deadline);
    if (model.reachesQuery()) {
      return Optional.of(new HornSolver.Refuted(List.of()));
    }
    ClauseConditions conditions = new ClauseConditions(system);
    Implications search = new Implications(system, conditions, prover, deadline);
    List<Atom> samples = search.sampler.sample();
    for (Unknown unknown : system.unknowns()) {
      List<List<Term>> tuples = new ArrayList<>(search.sampler.tuples(unknown));
      tuples.addAll(model.someOf(unknown));
      List<Formula> predicates = CandidatePredicates.of(unknown, dimensions, conditions, tuples);
      search.observe(unknown, conditions.parameters(unknown), predicates, model);
    }
    samples.forEach(search::learn);
    return search.sampler.reachesQuery()
        ? Optional.of(new HornSolver.Refuted(List.of()))
        : search.run(checksPerClause).map(HornSolver.Solved::new);
  }

  /**
   * The same with only {@link Orders} for predicates and the {@link SmallModel} for samples, which
   * suits facts about the elements of arrays. There few guesses are wrong, so it soon gives up.
   */
  public static Optional<HornSolver.Answer> solveByOrders(
      HornSystem system, Prover prover, Deadline deadline) {
    Dimensions dimensions = new Dimensions(system);
    SmallModel model = new SmallModel(system, dimensions, ORDERED_VALUES - 1, deadline);
    if (model.reachesQuery()) {
      return Optional.of(new HornSolver.Refuted(List.of()));
    }
    Orders orders = new Orders(system, dimensions);
    Implications search = new Implications(system, new ClauseConditions(system), prover, deadline);
    for (Unknown unknown : system.unknowns()) {
      search.observe(unknown, orders.parameters(unknown), orders.of(unknown), model);
    }
    return search.run(CHECKS_BY_ORDERS).map(HornSolver.Solved::new);
  }

  private void observe(
      Unknown unknown, List<Var> parameters, List<Formula> predicates, SmallModel model) {
    deadline.check();
    SeenAssignments seen = new SeenAssignments(parameters, predicates);
    seen.addAll(model.extentOf(unknown).tuples().all());
    knowledge.put(unknown, new Knowledge(parameters, seen, new LinkedHashSet<>()));
  }

  private Optional<Solution> run(int checksPerClause) {
    for (long left = (long) checksPerClause * system.clauses().size(); ; left--) {
      Optional<Integer> next = agenda.nextDefinite().or(agenda::nextQuery);
      if (next.isEmpty()) {
        Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>();
        knowledge.forEach(
            (unknown, known) ->
                relations.put(
                    unknown,
                    new Solution.Relation(known.parameters(), conjunction(known.guesses()))));
        return Optional.of(new Solution(relations));
      }
      if (left == 0 || !examine(next.get())) {
        return Optional.empty();
      }
    }
  }

  /** Checks a clause, and learns from a counterexample. False if there is no way on. */
  private boolean examine(int index) {
    deadline.check();
    HornClause clause = system.clauses().get(index);
    List<SeenAssignments.Exclusion> open =
        clause.head().stream()
            .flatMap(head -> of(head).guesses().stream())
            .filter(guess -> !proved.get(index).contains(guess))
            .toList();
    if (clause.head().isPresent() && open.isEmpty()) {
      agenda.held(index);
      return true;
    }

    List<Formula> violation = new ArrayList<>(List.of(clause.constraint()));
    clause.body().forEach(atom -> violation.add(of(atom).at(atom, of(atom).guesses())));
    clause.head().ifPresent(head -> violation.add(Formula.not(of(head).at(head, open))));
    Query query = Query.of(prover, Formula.and(violation), CHECK_LIMIT, clause.variables());

    return switch (query.status()) {
      case UNSAT -> {
        proved.get(index).addAll(open);
        agenda.held(index);
        yield true;
      }
      case SAT -> mend(clause, Evaluation.with(query.model()));
      case UNKNOWN -> false;
    };
  }

  /** Rules out a counterexample's body, or else accepts its head. */
  private boolean mend(HornClause clause, Evaluation counterexample) {
    List<Atom> facts = new ArrayList<>();
    for (Atom atom : clause.atoms()) {
      List<Term> values =
          atom.arguments().stream().flatMap(term -> counterexample.value(term).stream()).toList();
      if (values.size() < atom.arguments().size()) {
        return false;
      }
      facts.add(new Atom(atom.unknown(), values));
    }
    Optional<Separation> shortest =
        facts.subList(0, clause.body().size()).stream()
            .flatMap(fact -> separate(fact).stream())
            .min(Comparator.comparingInt(separation -> separation.exclusion().width()))
            .filter(s -> clause.head().isEmpty() || s.exclusion().width() <= MAX_WIDTH);
    if (shortest.isPresent()) {
      Unknown unknown = shortest.get().unknown();
      agenda.strengthened(unknown);
      return of(unknown).guesses().add(shortest.get().exclusion());
    }
    if (clause.head().isEmpty()) {
      return false;
    }
    Atom head = facts.get(facts.size() - 1);
    boolean news = learn(head);
    sampler.consequences(head).forEach(this::learn);
    return news;
  }

  private Optional<Separation> separate(Atom fact) {
    SeenAssignments seen = of(fact).seen();
    return seen.separate(seen.assignmentOf(fact.arguments()))
        .map(exclusion -> new Separation(fact.unknown(), exclusion));
  }

  /** Takes a fact as a sample, and tells whether that broke a guess. */
  private boolean learn(Atom fact) {
    deadline.check();
    Knowledge known = of(fact);
    BitSet assignment = known.seen().assignmentOf(fact.arguments());
    if (!known.seen().add(assignment)
        || !known.guesses().removeIf(guess -> guess.rulesOut(assignment))) {
      return false;
    }

    agenda.weakened(fact.unknown());
    agenda.users(fact.unknown()).forEach(user -> proved.get(user).clear());
    return true;
  }

  private Knowledge of(Atom atom) {
    return of(atom.unknown());
  }

  private Knowledge of(Unknown unknown) {
    return Objects.requireNonNull(knowledge.get(unknown));
  }

  private static Formula conjunction(Collection<SeenAssignments.Exclusion> guesses) {
    return Formula.and(guesses.stream().map(SeenAssignments.Exclusion::formula).toList());
  }
}
