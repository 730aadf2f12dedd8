package org.hochc.core.search.simplify;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;

/**
 * Simplified clauses, which have a model exactly if the original ones have, and how to turn one
 * into the other.
 */
public final class Simplified {
  private final HornSystem original;
  private final HornSystem system;
  private final List<PassResult.Restoration> restorations;

  Simplified(HornSystem original, HornSystem system, List<PassResult.Restoration> restorations) {
    this.original = original;
    this.system = system;
    this.restorations = restorations;
  }

  public HornSystem system() {
    return system;
  }

  /** Turns a model of the simplified clauses into one of the first, for all their unknowns. */
  public Solution restore(Solution solution, Prover prover) {
    Map<Unknown, Solution.Relation> model = new HashMap<>(solution.relations());
    for (int i = restorations.size() - 1; i >= 0; i--) {
      restorations.get(i).extend(model, prover);
    }
    Map<Unknown, Solution.Relation> restored = new LinkedHashMap<>();
    for (Unknown unknown : original.unknowns()) {
      restored.put(
          unknown,
          model.computeIfAbsent(unknown, dropped -> Solution.Relation.constant(dropped, true)));
    }
    return new Solution(restored);
  }
}
