package org.hochc.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Why a program is safe, or clauses are solvable.
 *
 * @param types the refinement type of each top-level function or relation, in source order
 * @param certificate an SMT-LIB script whose every query is {@code unsat}; absent if it was not
 *     asked for, or if the proof has no first-order model
 */
public record Proof(Method method, Map<String, String> types, Optional<String> certificate) {
  public Proof {
    types = Collections.unmodifiableMap(new LinkedHashMap<>(types));
  }

  /** How the answer was established. */
  public enum Method {
    /** A checker that shares no code with the search accepted refinement types. */
    TYPES,
    /** The program has finitely many runs, and the interpreter made them all. */
    ALL_RUNS
  }
}
