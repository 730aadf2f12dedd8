package org.hochc.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The answer for one input, with its evidence. */
public sealed interface Verdict {
  /** The cases, to switch on. */
  enum Kind {
    SAFE,
    UNSAFE,
    SOLVABLE,
    UNSOLVABLE,
    UNKNOWN,
    INVALID,
    CRASHED
  }

  Kind kind();

  /** No run of the program ends in an uncaught exception, under the chosen {@link Integers}. */
  record Safe(Proof proof) implements Verdict {
    @Override
    public Kind kind() {
      return Kind.SAFE;
    }
  }

  /** A run of the program fails. */
  record Unsafe(Counterexample counterexample) implements Verdict {
    @Override
    public Kind kind() {
      return Kind.UNSAFE;
    }
  }

  /**
   * The clauses have a model in which the goal is false.
   *
   * @param typeFile the types as a text that {@link Options#withTypes} accepts
   * @param model for an SMT-LIB script that has {@code (get-model)}, the response: definitions of
   *     its predicates, or an error if they cannot be written
   */
  record Solvable(Proof proof, String typeFile, Dialect dialect, Optional<String> model)
      implements Verdict {
    public Solvable(Proof proof, String typeFile, Dialect dialect) {
      this(proof, typeFile, dialect, Optional.empty());
    }

    public Solvable(Proof proof, String typeFile) {
      this(proof, typeFile, Dialect.CLAUSE_FILE);
    }

    @Override
    public Kind kind() {
      return Kind.SOLVABLE;
    }
  }

  /**
   * The goal follows from the clauses, by a derivation that was checked. For {@link Dialect#HFL},
   * each of its steps is a formula that is false.
   *
   * @param values the values of the goal's variables
   */
  record Unsolvable(Map<String, String> values, List<Step> derivation, Dialect dialect)
      implements Verdict {
    public Unsolvable(Map<String, String> values, List<Step> derivation) {
      this(values, derivation, Dialect.CLAUSE_FILE);
    }

    public Unsolvable {
      values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
      derivation = List.copyOf(derivation);
    }

    @Override
    public Kind kind() {
      return Kind.UNSOLVABLE;
    }
  }

  /**
   * Neither answer was shown. The explanation and the advice are for a person to read.
   *
   * @param place where the proof lost what it needed, if that is known
   */
  record Unknown(Reason reason, String explanation, String advice, Optional<Place> place)
      implements Verdict {
    public Unknown(Reason reason, String explanation, String advice) {
      this(reason, explanation, advice, Optional.empty());
    }

    @Override
    public Kind kind() {
      return Kind.UNKNOWN;
    }
  }

  /** The input cannot be checked. It has no place if the fault is with the file as a whole. */
  record Invalid(Fault fault, String file, Optional<Place> place, String message)
      implements Verdict {
    @Override
    public Kind kind() {
      return Kind.INVALID;
    }
  }

  /** A bug of hochc, or of its back end, ended the check. */
  record Crashed(String message, String stackTrace) implements Verdict {
    @Override
    public Kind kind() {
      return Kind.CRASHED;
    }
  }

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
    OUT_OF_STACK,
    /** An export needs what is not supported. */
    NOT_SUPPORTED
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
