package org.hochc.core.search.simplify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Finds the unknowns that nothing derives, and the arguments that in every derivation are the same
 * value or equal an earlier argument. It starts from no facts and weakens to a fixed point.
 */
final class Propagation {
  /** Each argument is a value, an earlier parameter, or its own parameter. */
  private record Pattern(List<Var> parameters, List<Term> arguments) {
    BitSet determined() {
      BitSet determined = new BitSet();
      IntStream.range(0, parameters.size())
          .filter(i -> !arguments.get(i).equals(parameters.get(i)))
          .forEach(determined::set);
      return determined;
    }

    Solution.Relation relation() {
      return new Solution.Relation(
          parameters,
          Formula.and(
              determined().stream()
                  .mapToObj(i -> Formula.equal(parameters.get(i), arguments.get(i)))
                  .toList()));
    }
  }

  private final Set<Unknown> keep;
  private final Map<Unknown, Pattern> patterns = new HashMap<>();

  private Propagation(Set<Unknown> keep) {
    this.keep = keep;
  }

  static Optional<PassResult> apply(
      List<HornClause> clauses, Set<Unknown> keep, Deadline deadline) {
    Propagation propagation = new Propagation(keep);
    Occurrences occurrences = new Occurrences(clauses);
    Occurrences.saturate(
        clauses.size(),
        deadline,
        i ->
            propagation
                .derive(clauses.get(i))
                .filter(propagation::weaken)
                .map(fact -> occurrences.uses(fact.unknown()))
                .orElse(List.of()));
    Narrowing narrowing = new Narrowing();
    for (Unknown unknown : new HornSystem(clauses).unknowns()) {
      Pattern pattern = propagation.patterns.get(unknown);
      if (pattern == null) {
        narrowing.drop(unknown, new BitSet(), Solution.Relation.constant(unknown, false));
      } else if (!pattern.determined().isEmpty()) {
        narrowing.drop(unknown, pattern.determined(), pattern.relation());
      }
    }
    return narrowing.apply(clauses, deadline);
  }

  /** The clause's head under what is known of its body, if that could weaken a pattern. */
  private Optional<Atom> derive(HornClause clause) {
    if (clause
            .head()
            .map(head -> patterns.get(head.unknown()))
            .filter(pattern -> pattern.determined().isEmpty())
            .isPresent()
        || clause.head().isEmpty()) {
      return Optional.empty();
    }
    List<Formula> known = new ArrayList<>();
    for (Atom atom : clause.body()) {
      Pattern pattern = patterns.get(atom.unknown());
      if (pattern == null) {
        return Optional.empty();
      }
      known.addAll(Formula.conjuncts(pattern.relation().at(atom.arguments())));
    }
    if (known.isEmpty()) {
      return clause.head();
    }
    known.add(clause.constraint());
    HornClause solved = Folding.solve(new HornClause(clause.head(), List.of(), Formula.and(known)));
    return solved.constraint().equals(Formula.FALSE) ? Optional.empty() : solved.head();
  }

  /** Generalises the unknown's pattern to cover the fact, and tells whether that changed it. */
  private boolean weaken(Atom fact) {
    Pattern old = patterns.get(fact.unknown());
    List<Var> parameters = old == null ? fact.unknown().freshParameters() : old.parameters();
    Map<List<Term>, Var> classes = new HashMap<>();
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Term now = fact.arguments().get(i);
      Term before = old == null ? now : old.arguments().get(i);
      Var own = parameters.get(i);
      arguments.add(
          keep.contains(fact.unknown())
              ? own
              : now.equals(before) && isValue(now)
                  ? now
                  : classes.computeIfAbsent(List.of(before, now), pair -> own));
    }
    Pattern weaker = new Pattern(parameters, arguments);
    return !weaker.equals(patterns.put(fact.unknown(), weaker));
  }

  private static boolean isValue(Term term) {
    return !Subterms.any(
        term, part -> !(part instanceof Term.Num || part instanceof Term.Construct));
  }
}
