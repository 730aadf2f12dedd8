package org.hochc.eldarica;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/** Gives linear questions to SMTInterpol, which is quicker on them, and the rest to Princess. */
final class QuickProver implements Prover {
  private final Deadline deadline;
  private final Prover general;
  private final List<Formula> assumptions = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private @Nullable LinearSolver linear;
  private boolean answeredByLinear;

  QuickProver(Deadline deadline) {
    this.deadline = deadline;
    this.general = new PrincessProver(deadline);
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
    answeredByLinear = assumptions.stream().allMatch(LinearSolver::takes);
    return answeredByLinear ? linear().check(assumptions, limit) : general.check(limit);
  }

  private LinearSolver linear() {
    if (linear == null) {
      linear = new LinearSolver(deadline);
    }
    return linear;
  }

  @Override
  public Term value(Var variable) {
    return answeredByLinear && variable.sort().equals(Sort.INT)
        ? linear().value(variable)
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
