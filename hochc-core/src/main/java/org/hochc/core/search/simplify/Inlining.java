package org.hochc.core.search.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Replaces uses of unknowns by their clauses. One unknown on each cycle stays; the rest are taken
 * callees first, so each clause is rewritten once, and what is inlined mentions only unknowns that
 * stay. A bound on its size therefore also bounds its restored relation, however long the chain.
 */
final class Inlining {
  private static final int MOST_CLAUSES = 6;
  private static final int MOST_TERMS = 250;
  private static final int MOST_ATOMS = 3;
  private static final int MOST_BRANCHINGS = 3;
  private static final int SPARE_CLAUSES = 2;

  private final List<HornClause> clauses;
  private final Occurrences occurrences;
  private final Deadline deadline;
  private final Map<Unknown, List<HornClause>> inlined = new LinkedHashMap<>();

  /** For each clause, the most that it becomes with what is inlined so far. */
  private final long[] copies;

  private final Map<Integer, List<HornClause>> expansions = new HashMap<>();

  private Inlining(List<HornClause> clauses, Deadline deadline) {
    this.clauses = clauses;
    this.occurrences = new Occurrences(clauses);
    this.deadline = deadline;
    this.copies = new long[clauses.size()];
    Arrays.fill(copies, 1);
  }

  static Optional<PassResult> apply(
      List<HornClause> clauses, Set<Unknown> keep, Deadline deadline) {
    Inlining inlining = new Inlining(clauses, deadline);
    new AcyclicOrder(clauses, inlining.occurrences, keep)
        .calleesFirst()
        .forEach(inlining::consider);
    Map<Unknown, List<HornClause>> inlined = inlining.inlined;
    if (inlined.isEmpty()) {
      return Optional.empty();
    }
    List<HornClause> remaining =
        IntStream.range(0, clauses.size())
            .filter(
                i ->
                    clauses
                        .get(i)
                        .head()
                        .filter(head -> inlined.containsKey(head.unknown()))
                        .isEmpty())
            .boxed()
            .flatMap(i -> inlining.expansion(i).stream())
            .toList();
    return Optional.of(
        new PassResult(
            remaining,
            (model, prover) ->
                inlined.forEach(
                    (unknown, definition) ->
                        model.put(
                            unknown,
                            LeastRelation.of(unknown, definition, new Solution(model), prover)))));
  }

  private void consider(Unknown unknown) {
    List<HornClause> definition =
        Folding.distinct(
            occurrences.definitions(unknown).stream().flatMap(i -> expansion(i).stream()).toList());
    if (!isSmall(definition, occurrences.uses(unknown).size())
        || !definition.stream().allMatch(LeastRelation::isExpressible)) {
      return;
    }
    Map<Integer, Long> grown = new HashMap<>();
    for (int use : occurrences.uses(unknown)) {
      grown.put(
          use,
          Math.min(Integer.MAX_VALUE, grown.getOrDefault(use, copies[use]) * definition.size()));
    }
    long added =
        grown.entrySet().stream().mapToLong(use -> use.getValue() - copies[use.getKey()]).sum();
    if (added <= definition.size() + SPARE_CLAUSES) {
      grown.forEach((use, count) -> copies[use] = count);
      inlined.put(unknown, definition);
    }
  }

  /** A solver's work grows fast with the atoms in a body, so they are not copied. */
  private static boolean isSmall(List<HornClause> definition, int uses) {
    return definition.size() <= MOST_CLAUSES
        && definition.stream().allMatch(clause -> branchings(clause) <= MOST_BRANCHINGS)
        && definition.stream()
            .allMatch(clause -> clause.body().size() <= (uses > 1 ? 1 : MOST_ATOMS))
        && definition.stream().mapToInt(Inlining::size).sum() <= MOST_TERMS;
  }

  /** Each conditional in a row doubles the cases that a prover has to go through. */
  private static long branchings(HornClause clause) {
    return Formula.conjuncts(clause.constraint()).stream()
        .filter(
            c ->
                c instanceof Formula.Or or
                    && or.operands().stream().allMatch(Formula.And.class::isInstance))
        .count();
  }

  private static int size(HornClause clause) {
    return Subterms.count(clause.constraint())
        + clause.atoms().stream()
            .flatMap(atom -> atom.arguments().stream())
            .filter(term -> !(term instanceof Var))
            .mapToInt(Subterms::count)
            .sum();
  }

  private List<HornClause> expansion(int index) {
    return expansions.computeIfAbsent(index, i -> expand(clauses.get(i)));
  }

  private List<HornClause> expand(HornClause clause) {
    deadline.check();
    if (clause.body().stream().noneMatch(atom -> inlined.containsKey(atom.unknown()))) {
      return List.of(clause);
    }
    List<Body> bodies =
        List.of(new Body(new ArrayList<>(), new ArrayList<>(List.of(clause.constraint()))));
    for (Atom atom : clause.body()) {
      List<HornClause> definition = inlined.get(atom.unknown());
      if (definition == null) {
        bodies.forEach(body -> body.atoms().add(atom));
      } else {
        bodies =
            bodies.stream()
                .flatMap(
                    body ->
                        definition.stream()
                            .map(
                                rule ->
                                    (definition.size() == 1 ? body : body.copy())
                                        .resolve(atom, rule)))
                .toList();
      }
    }
    return bodies.stream()
        .flatMap(
            body ->
                Folding.fold(
                    new HornClause(clause.head(), body.atoms(), Formula.and(body.constraints())))
                    .stream())
        .toList();
  }

  /** A body being built. */
  private record Body(List<Atom> atoms, List<Formula> constraints) {
    Body copy() {
      return new Body(new ArrayList<>(atoms), new ArrayList<>(constraints));
    }

    Body resolve(Atom use, HornClause rule) {
      List<Term> pattern = rule.head().orElseThrow().arguments();
      Map<Var, Term> images = new HashMap<>();
      List<Integer> unmatched = new ArrayList<>();
      for (int i = 0; i < pattern.size(); i++) {
        Term argument = use.arguments().get(i);
        if (!(pattern.get(i) instanceof Var variable
            && argument instanceof Var
            && images.putIfAbsent(variable, argument) == null)) {
          unmatched.add(i);
        }
      }
      rule.variables().forEach(variable -> images.computeIfAbsent(variable, v -> v.fresh()));
      HornClause instance = rule.substitute(Substitution.of(images));
      unmatched.forEach(
          i ->
              constraints.add(
                  Formula.equal(
                      use.arguments().get(i), instance.head().orElseThrow().arguments().get(i))));
      atoms.addAll(instance.body());
      constraints.add(instance.constraint());
      return this;
    }
  }
}
