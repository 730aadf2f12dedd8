package org.hochc.eldarica.trusted.prover;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Values;
import org.hochc.core.logic.Var;
import org.hochc.eldarica.trusted.princess.PrincessProver;

/** Tries the quicker procedures that apply to a formula, and then Princess. */
public final class ShortcutProver implements Prover {
  private final Deadline deadline;
  private final Shortcut shortcut;
  private final Prover general;
  private final List<Formula> assumptions = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private Shortcut.Answer last = Shortcut.Answer.UNKNOWN;

  /** A prover that believes what the given solver says of linear arithmetic. */
  public ShortcutProver(Deadline deadline, Shortcut linear) {
    this.deadline = deadline;
    this.shortcut = linear.or(new Linearisation(linear)).or(new SizeUnfolding(deadline));
    this.general = new PrincessProver(deadline);
  }

  /** The checker's prover. It asks the solver and then SMTInterpol, and checks their proofs. */
  public static Prover checking(Deadline deadline, ProofChecker.Solver solver) {
    Shortcut quick = (formula, limit) -> ProofChecker.decide(formula, solver);
    return new ShortcutProver(deadline, quick.or(LinearSolver.checked(deadline)));
  }

  @Override
  public void push() {
    general.push();
    marks.push(assumptions.size());
  }

  @Override
  public void pop() {
    general.pop();
    assumptions.subList(marks.pop(), assumptions.size()).clear();
  }

  @Override
  public void assume(Formula formula) {
    general.assume(formula);
    assumptions.add(formula);
  }

  @Override
  public Status check() {
    return check(deadline.remaining().plusSeconds(1));
  }

  @Override
  public Status check(Duration limit) {
    deadline.check();
    last = shortcut.decide(Formula.and(assumptions), limit);
    return last.status() == Status.UNKNOWN ? general.check(limit) : last.status();
  }

  @Override
  public Term value(Var variable) {
    return last.status() == Status.SAT
        ? Objects.requireNonNullElseGet(
            last.model().get(variable), () -> Values.any(variable.sort()))
        : general.value(variable);
  }

  @Override
  public Optional<Formula> eliminateQuantifiers(Formula formula, Duration limit) {
    return general.eliminateQuantifiers(formula, limit);
  }

  @Override
  public void close() {
    general.close();
  }
}
