package org.hochc.eldarica.trusted.prover;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Checks a {@link LinearProof}. It works out what each step derives, so a proof states no
 * conclusion that could be wrong, and it does not search.
 */
public final class ProofChecker {
  /** An untrusted solver, which must give a reason for its answer. */
  public interface Solver {
    /** Empty if it gives up. */
    Optional<Evidence> solve(Circuit circuit);
  }

  /** The reason for an answer. */
  public sealed interface Evidence {}

  /** Values that are said to satisfy the formula. */
  public record Satisfied(Map<Var, Term> model) implements Evidence {}

  /** What is said to be a proof of the empty clause. */
  public record Refuted(LinearProof proof) implements Evidence {}

  private static final Row FALSE = Row.of(-1);

  /** One of the literals holds, or else the inequality does. Nothing changes the literals. */
  private record Fact(BitSet literals, Row inequality) {
    boolean isClause() {
      return inequality.isConstant() && inequality.constant() < 0;
    }
  }

  /** What a step that breaks its rule derives. It is true, and so of no use. */
  private static final Fact NOTHING = new Fact(new BitSet(), Row.of(0));

  private final Circuit circuit;
  private final IdentityHashMap<LinearProof, Fact> derived = new IdentityHashMap<>();

  private ProofChecker(Circuit circuit) {
    this.circuit = circuit;
  }

  /** The solver's answer if its evidence is good, and otherwise unknown. */
  public static Shortcut.Answer decide(Formula formula, Solver solver) {
    try {
      Circuit circuit = new Circuit(formula);
      Evidence evidence = solver.solve(circuit).orElse(null);
      if (evidence instanceof Refuted refuted) {
        Fact last = new ProofChecker(circuit).fact(refuted.proof());
        if (last.isClause() && last.literals().isEmpty()) {
          return new Shortcut.Answer(Prover.Status.UNSAT, Map.of());
        }
      }
      return evidence instanceof Satisfied satisfied
              && Evaluation.with(satisfied.model()).truth(formula).orElse(false)
          ? new Shortcut.Answer(Prover.Status.SAT, satisfied.model())
          : Shortcut.Answer.UNKNOWN;
    } catch (Circuit.NotLinear | ArithmeticException e) {
      return Shortcut.Answer.UNKNOWN;
    }
  }

  private Fact fact(LinearProof step) {
    Fact fact = derived.get(step);
    if (fact == null) {
      fact = derive(step);
      derived.put(step, fact);
    }
    return fact;
  }

  private Fact derive(LinearProof step) {
    BitSet literals = new BitSet();
    if (step instanceof LinearProof.Given given) {
      for (int literal : circuit.clauseAt(given.index())) {
        literals.set(literal);
      }
      return new Fact(literals, FALSE);
    }
    if (step instanceof LinearProof.Meaning meaning) {
      Row inequality = circuit.meaning(meaning.literal());
      literals.set(Circuit.not(meaning.literal()));
      return inequality == null ? NOTHING : new Fact(literals, inequality);
    }
    if (step instanceof LinearProof.Sum sum && sum.leftFactor() > 0 && sum.rightFactor() > 0) {
      Fact left = fact(sum.left());
      Fact right = fact(sum.right());
      literals.or(left.literals());
      literals.or(right.literals());
      Row total =
          Row.combine(sum.leftFactor(), left.inequality(), sum.rightFactor(), right.inequality());
      return new Fact(literals, total.tightened());
    }
    return step instanceof LinearProof.Resolution resolution ? resolvent(resolution) : NOTHING;
  }

  /**
   * From {@code C ∨ ¬p} and {@code D ∨ p} follows {@code C ∨ D}, even if D lacks p. A premise whose
   * pivot would remove nothing is passed over.
   */
  private Fact resolvent(LinearProof.Resolution resolution) {
    Fact first = fact(resolution.first());
    BitSet literals = (BitSet) first.literals().clone();
    for (LinearProof.Premise premise : resolution.premises()) {
      int pivot = premise.pivot();
      if (literals.get(Circuit.not(pivot))) {
        Fact other = fact(premise.clause());
        if (!other.isClause()) {
          return NOTHING;
        }
        BitSet rest = (BitSet) other.literals().clone();
        rest.clear(pivot);
        literals.clear(Circuit.not(pivot));
        literals.or(rest);
      }
    }
    return new Fact(literals, first.inequality());
  }
}
