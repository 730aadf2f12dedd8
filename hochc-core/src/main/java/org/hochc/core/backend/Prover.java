package org.hochc.core.backend;

import java.time.Duration;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * An incremental SMT prover. Free variables are constants, shared between the formulas that mention
 * them. Every call may throw {@link Deadline.Expired}, after which only {@link #close} is allowed.
 */
public interface Prover extends AutoCloseable {
  /** The result of a satisfiability check. */
  enum Status {
    SAT,
    UNSAT,
    UNKNOWN
  }

  void push();

  void pop();

  void assume(Formula formula);

  /** Whether the assumptions are satisfiable. */
  Status check();

  /** As {@link #check()}, but unknown once the check has had so much time. */
  Status check(Duration limit);

  /** The value of a variable in a model, straight after a check that was {@code SAT}. */
  Term value(Var variable);

  /** An equivalent formula without quantifiers, whatever is assumed, if one is found in time. */
  Optional<Formula> eliminateQuantifiers(Formula formula, Duration limit);

  /** Whether the formula is satisfiable with the assumptions, which stay as they were. */
  default Status check(Formula formula) {
    push();
    assume(formula);
    Status status = check();
    pop();
    return status;
  }

  @Override
  void close();
}
