package org.hochc.frontend.trusted.encode.value;

import java.util.Map;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;

/** Evaluates expressions symbolically. */
public interface SymbolicEvaluator {
  /**
   * The value of an expression, which means nothing if the path has ended. The environment gains
   * the variables that the expression binds.
   */
  Symbolic evaluate(Path path, Map<Variable, Symbolic> environment, Expr expr, Target target);
}
