package org.hochc.frontend.trusted.encode.data;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.SymbolicEvaluator;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Is told which part of a program each part of its clauses stands for, so that a test can follow a
 * run through them. An encoding that a verdict rests on is always made with {@link #NONE}.
 */
public interface Observer {
  Observer NONE = new Observer() {};

  /** The encoding begins, with the scope that the top level will fill. */
  default void starting(
      Map<Variable, Symbolic> topLevel, Layouts layouts, SymbolicEvaluator evaluation) {}

  /** A new variable that stands for this one in a finished clause. */
  default Var renamed(Var variable) {
    return variable.fresh();
  }

  /** One argument is about to be passed, by an application or to the variable of an entry. */
  default void applying(Path path, Expr site, int argument) {}

  /** A relation of the call that passing this argument makes. */
  default Goal calling(Goal relation) {
    return relation;
  }

  /** Evaluates the body of a function, to define some relations, or inlined if there are none. */
  default Symbolic body(
      Expr.Lambda function,
      Map<Variable, Symbolic> scope,
      List<Var> defined,
      Supplier<Symbolic> body) {
    return body.get();
  }

  /** A relation holds of what a constructor makes from fields that have these individuals. */
  default void generating(
      Var relation, Shape variant, Variant.Constructor constructor, List<Var> fields) {}
}
