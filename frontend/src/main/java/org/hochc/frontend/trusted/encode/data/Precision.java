package org.hochc.frontend.trusted.encode.data;

import java.util.List;
import java.util.Set;
import org.hochc.core.logic.Var;

/**
 * What a view keeps of a program. It serves for one encoding, since its representations may hold
 * state.
 *
 * @param inlined whether functions that do not recurse are evaluated at each call, and division by
 *     a variable is exact
 * @param representations the first of these that takes a type keeps it; the last takes every
 *     recursive variant
 */
public record Precision(String name, boolean inlined, List<Representation> representations) {
  public Precision {
    representations = List.copyOf(representations);
    List<Var> all =
        representations.stream()
            .flatMap(representation -> representation.prophecies().stream())
            .toList();
    if (Set.copyOf(all).size() != all.size()) {
      throw new IllegalArgumentException("a prophecy variable can stand for only one value");
    }
  }

  /** The variables that are chosen once, at the start of a run. */
  public List<Var> prophecies() {
    return representations.stream()
        .flatMap(representation -> representation.prophecies().stream())
        .toList();
  }
}
