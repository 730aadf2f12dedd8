package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;

/** Finds the preconditions and contracts that nothing meets, under which every claim would hold. */
final class Vacuity {
  private static final int GUESSES = 200;
  private static final int LARGEST_GUESS = 12;
  private static final Duration TIME = Duration.ofSeconds(2);

  private final Program program;
  private final Backend backend;
  private final Deadline deadline;

  Vacuity(Program program, Backend backend, Deadline deadline) {
    this.program = program;
    this.backend = backend;
    this.deadline = deadline;
  }

  List<Notice> notices() {
    Set<Notice> notices = new LinkedHashSet<>();
    for (Program.Specification claim : program.specifications()) {
      if (isEmptySomewhere(claim.type(), false, new ArrayList<>())) {
        notices.add(
            new Notice(
                Notice.Kind.VACUOUS,
                claim.span(),
                "No argument meets this precondition, so the specification says nothing of "
                    + claim.subject().text()
                    + "."));
      }
    }
    for (External external : program.externals()) {
      if (!program.inLibrary(external.span())
          && external
              .contract()
              .filter(
                  contract ->
                      isEmptySomewhere(contract, true, new ArrayList<>())
                          || isEmptySomewhere(contract, false, new ArrayList<>()))
              .isPresent()) {
        notices.add(
            new Notice(
                Notice.Kind.VACUOUS,
                external.span(),
                "No value meets the contract of "
                    + external.name()
                    + ", so nothing after a call of it is checked."));
      }
    }
    return List.copyOf(notices);
  }

  /**
   * Whether some value that is {@code assumed} to exist cannot, given what is known to its left.
   */
  private boolean isEmptySomewhere(Refined type, boolean assumed, List<Formula> known) {
    return switch (type.kind()) {
      case VALUE -> {
        Refined.Value value = (Refined.Value) type;
        known.add(Formula.and(range(value), value.predicate()));
        yield assumed
            && !value.predicate().equals(Formula.TRUE)
            && isUnsatisfiable(Formula.and(known));
      }
      case TUPLE ->
          ((Refined.Tuple) type)
              .components().stream().anyMatch(part -> isEmptySomewhere(part, assumed, known));
      case ARROW -> {
        Refined.Arrow arrow = (Refined.Arrow) type;
        List<Formula> inner = new ArrayList<>(known);
        yield isEmptySomewhere(arrow.parameter(), !assumed, inner)
            || isEmptySomewhere(arrow.result(), assumed, inner);
      }
    };
  }

  private Formula range(Refined.Value value) {
    Type type = value.type();
    if (type == Type.INT && program.integers() == IntegerKind.UNBOUNDED) {
      return Formula.TRUE;
    }
    long greatest = type == Type.BOOL ? 1 : type == Type.CHAR ? 255 : Long.MAX_VALUE >> 1;
    return Formula.and(
        Formula.compare(
            Formula.Rel.GE, value.variable(), Term.of(type == Type.INT ? -greatest - 1 : 0)),
        Formula.compare(Formula.Rel.LE, value.variable(), Term.of(greatest)));
  }

  /** Most conditions are met by small numbers, which spares loading a prover. */
  private boolean isUnsatisfiable(Formula formula) {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < GUESSES; i++) {
      Map<Var, Term> values = new HashMap<>();
      int size = 1 + i % LARGEST_GUESS;
      FreeVariables.of(formula)
          .forEach(variable -> values.put(variable, Term.of(random.nextInt(-size / 2, size + 1))));
      if (Evaluation.with(values).truth(formula).orElse(false)) {
        return false;
      }
    }
    try (Prover prover = backend.searchProver(deadline.within(TIME))) {
      return prover.check(formula) == Prover.Status.UNSAT;
    } catch (Deadline.Expired late) {
      return false;
    }
  }
}
