package org.hochc.core.portfolio;

import java.util.Locale;
import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.search.guess.Guesser;
import org.hochc.core.search.guess.Implications;
import org.hochc.core.search.guess.Vocabulary;

/** A way to solve first-order clauses. */
sealed interface Engine {

  String describe();

  /** Whether its invariants are guessed, and so say more than a proof needs. */
  default boolean guesses() {
    return true;
  }

  /** Whether it is worth trying on clauses with these contents. */
  default boolean suits(Contents contents) {
    return true;
  }

  /** The engine that this one amounts to with a back end. */
  default Engine on(Backend backend) {
    return this;
  }

  /** Empty if this engine has nothing to say of the clauses. */
  Optional<HornSolver.Answer> solve(HornSystem system, Backend backend, Deadline deadline);

  /** The back end's Horn solver. */
  record Solver(HornSolver.Templates templates) implements Engine {
    @Override
    public String describe() {
      return "solver, templates " + templates.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean guesses() {
      return false;
    }

    @Override
    public Engine on(Backend backend) {
      return backend.hornSolver().usesTemplates() ? this : new Solver(HornSolver.Templates.OFF);
    }

    @Override
    public Optional<HornSolver.Answer> solve(
        HornSystem system, Backend backend, Deadline deadline) {
      return Optional.of(backend.hornSolver().solve(system, templates, deadline));
    }
  }

  /** Guessed invariants alone. */
  record Guess(Vocabulary vocabulary) implements Engine {
    @Override
    public String describe() {
      return "guessed " + vocabulary.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Optional<HornSolver.Answer> solve(
        HornSystem system, Backend backend, Deadline deadline) {
      try (Prover prover = backend.searchProver(deadline)) {
        return Guesser.solve(system, vocabulary, prover, deadline);
      }
    }
  }

  /** Guessed implications between flags and comparisons, with so many checks for each clause. */
  record Implied(int patience) implements Engine {
    @Override
    public String describe() {
      return "guessed implications";
    }

    @Override
    public boolean suits(Contents contents) {
      return !contents.data() && !contents.quantifiers();
    }

    @Override
    public Optional<HornSolver.Answer> solve(
        HornSystem system, Backend backend, Deadline deadline) {
      try (Prover prover = backend.searchProver(deadline)) {
        return Implications.solve(system, patience, prover, deadline);
      }
    }
  }

  /** Guessed implications between orders, from all that the clauses derive of tiny values. */
  record Tiny() implements Engine {
    /** Every two arguments are compared, so the work grows with the square of their number. */
    private static final int WIDEST = 40;

    @Override
    public String describe() {
      return "guessed from tiny values";
    }

    @Override
    public boolean suits(Contents contents) {
      return !contents.data() && !contents.quantifiers() && contents.width() <= WIDEST;
    }

    @Override
    public Optional<HornSolver.Answer> solve(
        HornSystem system, Backend backend, Deadline deadline) {
      try (Prover prover = backend.searchProver(deadline)) {
        return Implications.solveByOrders(system, prover, deadline);
      }
    }
  }
}
