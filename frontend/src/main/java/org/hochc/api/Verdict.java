package org.hochc.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The answer for one input, with its evidence. */
public sealed interface Verdict {
  /** No run of the program ends in an uncaught exception, if integers are unbounded. */
  record Safe(Proof proof) implements Verdict {}

  /** A run of the program fails. */
  record Unsafe(Counterexample counterexample) implements Verdict {}

  /**
   * The clauses have a model in which the goal is false.
   *
   * @param typeFile the types as a text that {@link Options#withTypes} accepts
   */
  record Solvable(Proof proof, String typeFile) implements Verdict {}

  /**
   * The goal follows from the clauses, by a derivation that was checked.
   *
   * @param values the values of the goal's variables
   */
  record Unsolvable(Map<String, String> values, List<Step> derivation) implements Verdict {
    public Unsolvable {
      values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
      derivation = List.copyOf(derivation);
    }
  }

  /** Neither answer was shown. The explanation and the advice are for a person to read. */
  record Unknown(Reason reason, String explanation, String advice) implements Verdict {}

  /** The input cannot be checked. It has no place if the fault is with the file as a whole. */
  record Invalid(Fault fault, String file, Optional<Place> place, String message)
      implements Verdict {}

  /** A bug of hochc, or of its back end, ended the check. */
  record Crashed(String message, String stackTrace) implements Verdict {}

  /**
   * One step of a derivation, whose first step is the goal.
   *
   * @param fact what it derives, on concrete values
   * @param premises the indices of the steps that it follows from
   */
  record Step(String fact, List<Integer> premises) {
    public Step {
      premises = List.copyOf(premises);
    }
  }

  /** Why there is no answer. */
  enum Reason {
    TIMEOUT,
    NOT_TYPABLE,
    TYPES_REJECTED,
    SOLVER_GAVE_UP,
    OUT_OF_MEMORY,
    OUT_OF_STACK
  }

  /** What is wrong with an input. */
  enum Fault {
    UNREADABLE,
    SYNTAX,
    TYPE,
    NOT_SUPPORTED,
    LIMIT
  }
}
