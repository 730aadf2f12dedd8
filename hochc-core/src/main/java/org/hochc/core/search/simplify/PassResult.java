package org.hochc.core.search.simplify;

import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;

/**
 * The clauses after one pass, and how to turn a model of them into one of the clauses before it.
 */
record PassResult(List<HornClause> clauses, Restoration restoration) {
  /** Extends a model of the clauses after the pass to one of those before it. */
  interface Restoration {
    void extend(Map<Unknown, Solution.Relation> model, Prover prover);
  }
}
