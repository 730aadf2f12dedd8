package org.hochc.core.search.infer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.logic.Formula;

/**
 * The body of a first-order clause while it is being built: one disjunct of a goal formula's
 * refinement.
 *
 * @param endsInAtom whether no constraint has been added since the last atom
 */
record Premise(List<Atom> atoms, Formula constraint, boolean endsInAtom) {
  static final Premise NONE = new Premise(List.of(), Formula.TRUE, false);

  Premise and(Atom atom) {
    return new Premise(Stream.concat(atoms.stream(), Stream.of(atom)).toList(), constraint, true);
  }

  Premise and(Formula formula) {
    return formula.equals(Formula.TRUE)
        ? this
        : new Premise(atoms, Formula.and(constraint, formula), false);
  }

  HornClause implies(Optional<Atom> head) {
    return new HornClause(head, atoms, constraint);
  }
}
