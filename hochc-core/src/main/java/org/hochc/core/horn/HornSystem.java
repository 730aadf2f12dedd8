package org.hochc.core.horn;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A first-order Horn problem. Clauses may share variables; each clause binds its own. */
public record HornSystem(List<HornClause> clauses) {
  /** The unknowns, in order of first occurrence. */
  public Set<Unknown> unknowns() {
    Set<Unknown> unknowns = new LinkedHashSet<>();
    clauses.forEach(clause -> clause.atoms().forEach(atom -> unknowns.add(atom.unknown())));
    return unknowns;
  }
}
