package org.hochc.core.search.derivation;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Narrows the search to some atoms of each relation. A wrong guide can only lose derivations. */
public interface Guide {
  Guide NONE = (relation, individuals) -> Formula.TRUE;

  /** What the individual arguments of an atom should satisfy. Any other variable in it is new. */
  Formula restriction(Var relation, List<Term> individuals);
}
