package org.hochc.core.search.simplify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Replaces unknowns by ones with fewer arguments. */
final class Narrowing {
  /** The first unknown holds where {@code known} does and the narrow atom does. */
  private record Narrowed(Solution.Relation known, Unknown narrow, List<Integer> kept) {
    Atom at(List<? extends Term> arguments) {
      return new Atom(narrow, kept.stream().<Term>map(arguments::get).toList());
    }
  }

  private final Map<Unknown, Narrowed> narrowed = new LinkedHashMap<>();

  /** Drops these arguments of an unknown, all of whose derivable facts are within the relation. */
  void drop(Unknown unknown, BitSet arguments, Solution.Relation known) {
    List<Integer> kept =
        IntStream.range(0, unknown.arity()).filter(i -> !arguments.get(i)).boxed().toList();
    narrowed.put(
        unknown,
        new Narrowed(
            known,
            new Unknown(unknown.name(), kept.stream().map(unknown.sorts()::get).toList()),
            kept));
  }

  Optional<PassResult> apply(List<HornClause> clauses, Deadline deadline) {
    if (narrowed.isEmpty()) {
      return Optional.empty();
    }
    List<HornClause> rewritten = new ArrayList<>();
    for (HornClause clause : clauses) {
      deadline.check();
      if (clause.atoms().stream().noneMatch(atom -> narrowed.containsKey(atom.unknown()))) {
        rewritten.add(clause);
      } else if (clause.head().filter(head -> known(head).equals(Formula.FALSE)).isEmpty()) {
        Formula constraint =
            Formula.and(
                Stream.concat(
                        clause.body().stream().map(this::known), Stream.of(clause.constraint()))
                    .toList());
        Folding.fold(
                new HornClause(
                    clause.head().map(this::narrow),
                    clause.body().stream().map(this::narrow).toList(),
                    constraint))
            .ifPresent(rewritten::add);
      }
    }
    return Optional.of(new PassResult(rewritten, (model, prover) -> restore(model)));
  }

  private Formula known(Atom atom) {
    Narrowed change = narrowed.get(atom.unknown());
    return change == null ? Formula.TRUE : change.known().at(atom.arguments());
  }

  private Atom narrow(Atom atom) {
    Narrowed change = narrowed.get(atom.unknown());
    return change == null ? atom : change.at(atom.arguments());
  }

  private void restore(Map<Unknown, Solution.Relation> model) {
    narrowed.forEach(
        (unknown, change) -> {
          List<Var> parameters = change.known().parameters();
          Formula narrow = new Solution(model).at(change.at(parameters));
          model.put(
              unknown,
              new Solution.Relation(parameters, Formula.and(narrow, change.known().formula())));
        });
  }
}
