package org.hochc.eldarica.prover;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Values;
import org.hochc.core.logic.Var;
import org.hochc.eldarica.princess.PrincessProver;

/** Princess, after any shortcuts that apply. */
public final class ShortcutProver implements Prover {
  private final Deadline deadline;
  private final List<Shortcut> shortcuts;
  private final Prover general;
  private final List<Formula> assumptions = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private Shortcut.Answer last = Shortcut.Answer.UNKNOWN;

  private ShortcutProver(Deadline deadline, List<Shortcut> shortcuts) {
    this.deadline = deadline;
    this.shortcuts = shortcuts;
    this.general = new PrincessProver(deadline);
  }

  /** For the checker: a refutation is Princess's, or has a proof that was checked. */
  public static Prover checking(Deadline deadline) {
    return new ShortcutProver(
        deadline,
        List.of(
            LinearSolver.checked(deadline),
            new Linearisation((formula, limit) -> byPrincess(formula, limit, deadline))));
  }

  /** For searches: SMTInterpol is taken at its word, which is quicker. */
  public static Prover searching(Deadline deadline) {
    Shortcut linear = LinearSolver.unchecked(deadline);
    return new ShortcutProver(deadline, List.of(linear, new Linearisation(linear)));
  }

  private static Shortcut.Answer byPrincess(Formula formula, Duration limit, Deadline deadline) {
    try (Prover prover = new PrincessProver(deadline)) {
      prover.assume(formula);
      Status status = prover.check(limit);
      Map<Var, Term> model = new HashMap<>();
      if (status == Status.SAT) {
        FreeVariables.of(formula).forEach(variable -> model.put(variable, prover.value(variable)));
      }
      return new Shortcut.Answer(status, model);
    }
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
    Formula all = Formula.and(assumptions);
    for (Shortcut shortcut : shortcuts) {
      last = shortcut.decide(all, limit);
      if (last.status() != Status.UNKNOWN) {
        return last.status();
      }
    }
    return general.check(limit);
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
