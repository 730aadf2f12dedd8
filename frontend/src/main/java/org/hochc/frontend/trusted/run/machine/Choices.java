package org.hochc.frontend.trusted.run.machine;

import java.util.List;
import org.hochc.frontend.trusted.ir.Expr;

/** Makes the free choices of a run. */
public interface Choices {
  Value integer();

  /** An integer from 0 to one less than the bound, which is positive. */
  Value below(Value.Int bound);

  Value truth();

  Value external(Expr.CallExternal call, List<Value> arguments);

  /** Which way a condition goes that OCaml leaves open. A run that is the only one has to halt. */
  default boolean either(Value.Open condition) {
    throw condition.halt();
  }
}
