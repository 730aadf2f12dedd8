package org.hochc.frontend.trusted.equations;

import java.util.Map;
import java.util.function.Supplier;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Is told which part of a run each form stands for, so that a test can follow a run through the
 * equations. Equations that a verdict rests on are always made with {@link #NONE}.
 */
public interface RunObserver {
  RunObserver NONE = new RunObserver() {};

  /** The reading begins, with the scope that the top level will fill. */
  default void starting(Map<Variable, Form> topLevel) {}

  /** Passes one argument, by an application or to the variable of an entry. */
  default Outcome applying(Expr site, int position, Form argument, Supplier<Outcome> call) {
    return call.get();
  }

  /** Reads the body of a function that is inlined. */
  default Outcome body(Expr.Lambda function, Map<Variable, Form> scope, Supplier<Outcome> body) {
    return body.get();
  }
}
