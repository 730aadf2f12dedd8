package org.hochc.core.horn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;

/** {@code body ∧ constraint ⇒ head} for all values of its variables. A query has no head. */
public record HornClause(Optional<Atom> head, List<Atom> body, Formula constraint) {
  /** The body's atoms, then the head. */
  public List<Atom> atoms() {
    List<Atom> atoms = new ArrayList<>(body);
    head.ifPresent(atoms::add);
    return Collections.unmodifiableList(atoms);
  }

  public Set<Var> variables() {
    List<Argument> parts = new ArrayList<>();
    atoms().forEach(atom -> parts.addAll(atom.arguments()));
    parts.add(Goal.of(constraint));
    return FreeVariables.of(parts);
  }

  public HornClause substitute(Substitution substitution) {
    return new HornClause(
        head.map(atom -> atom.substitute(substitution)),
        body.stream().map(atom -> atom.substitute(substitution)).toList(),
        substitution.apply(constraint));
  }
}
