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
import org.hochc.core.trusted.check.TypeChecker;

/**
 * Lists the formulas that the type checker needs to be unsatisfiable, for a certificate. It plays a
 * prover that agrees to everything, so it decides nothing.
 */
public final class ProofObligations implements Prover {
  private final List<Formula> assumptions = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private final List<Formula> asked = new ArrayList<>();

  private ProofObligations() {}

  public static List<Formula> of(TypedProblem typed) {
    ProofObligations conditions = new ProofObligations();
    TypeChecker.check(typed.problem().program(), typed.types(), conditions);
    return conditions.asked;
  }

  @Override
  public void push() {
    marks.push(assumptions.size());
  }

  @Override
  public void pop() {
    assumptions.subList(marks.pop(), assumptions.size()).clear();
  }

  @Override
  public void assume(Formula formula) {
    assumptions.add(formula);
  }

  @Override
  public Status check() {
    asked.add(Formula.and(assumptions));
    return Status.UNSAT;
  }

  @Override
  public Status check(Duration limit) {
    return check();
  }

  @Override
  public Term value(Var variable) {
    throw new IllegalStateException("no check was satisfiable");
  }

  @Override
  public Optional<Formula> eliminateQuantifiers(Formula formula, Duration limit) {
    return Optional.empty();
  }

  @Override
  public void close() {}
}
