package org.hochc.core.search.driver;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** A prover that notes each set of assumptions that another finds unsatisfiable. */
public final class Transcript implements Prover {
  private final Prover prover;
  private final List<Formula> assumptions = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private final List<Formula> refuted = new ArrayList<>();

  public Transcript(Prover prover) {
    this.prover = prover;
  }

  public List<Formula> refuted() {
    return List.copyOf(refuted);
  }

  @Override
  public void push() {
    marks.push(assumptions.size());
    prover.push();
  }

  @Override
  public void pop() {
    assumptions.subList(marks.pop(), assumptions.size()).clear();
    prover.pop();
  }

  @Override
  public void assume(Formula formula) {
    assumptions.add(formula);
    prover.assume(formula);
  }

  @Override
  public Status check() {
    return noted(prover.check());
  }

  @Override
  public Status check(Duration limit) {
    return noted(prover.check(limit));
  }

  private Status noted(Status status) {
    if (status == Status.UNSAT) {
      refuted.add(Formula.and(assumptions));
    }
    return status;
  }

  @Override
  public Term value(Var variable) {
    return prover.value(variable);
  }

  @Override
  public Optional<Formula> eliminateQuantifiers(Formula formula, Duration limit) {
    return prover.eliminateQuantifiers(formula, limit);
  }

  @Override
  public void close() {
    prover.close();
  }
}
