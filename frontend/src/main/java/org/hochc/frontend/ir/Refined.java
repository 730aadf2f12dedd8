package org.hochc.frontend.ir;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;

/** A dependent refinement type that the user wrote. */
public sealed interface Refined {
  Type type();

  /**
   * The values of a type of which a predicate holds. The predicate may mention {@code variable},
   * and the variables of the parameters and components to its left. Each is an integer variable
   * that stands for: an integer; 1 or 0 for a truth value; the code of a character; the length of a
   * list, array or string. Predicates never mention the variable of any other type.
   */
  record Value(Type type, Var variable, Formula predicate) implements Refined {}

  /** A tuple, each of whose components is refined. */
  record Tuple(List<Refined> components) implements Refined {
    @Override
    public Type type() {
      return new Type.Tuple(components.stream().map(Refined::type).toList());
    }
  }

  /** The functions that, on every argument of one type, do not fail, and return only the other. */
  record Arrow(Refined parameter, Refined result) implements Refined {
    @Override
    public Type type() {
      return new Type.Arrow(parameter.type(), result.type());
    }
  }
}
