package org.hochc.frontend.ir;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** A dependent refinement type that the user wrote. */
public sealed interface Refined {
  Type type();

  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    VALUE,
    TUPLE,
    ARROW
  }

  Kind kind();

  /** The type that says nothing more than a plain one. */
  static Refined plain(Type type) {
    return type instanceof Type.Arrow arrow
        ? new Arrow(plain(arrow.parameter()), plain(arrow.result()))
        : new Value(type, Var.integer("v"), Formula.TRUE);
  }

  /**
   * OCaml's {@code /} or {@code mod} as a term. They agree with the Euclidean ones when the
   * dividend is not negative.
   */
  static Term truncating(Term.Op op, Term left, Term right) {
    Term zero = Term.of(0);
    return Term.ite(
        Formula.compare(Formula.Rel.GE, left, zero),
        Term.arith(op, left, right),
        zero.minus(Term.arith(op, zero.minus(left), right)));
  }

  /** The division from which {@link #truncating} makes a term, if it does. */
  static Optional<Term.Arith> truncatingDivision(Term.Ite term) {
    return term.then() instanceof Term.Arith division
            && (division.op() == Term.Op.DIV || division.op() == Term.Op.MOD)
            && term.equals(truncating(division.op(), division.left(), division.right()))
        ? Optional.of(division)
        : Optional.empty();
  }

  /** The same type, as an arrow if it is that of a function. */
  default Refined exposed() {
    return this instanceof Value value && value.type() instanceof Type.Arrow
        ? plain(value.type())
        : this;
  }

  /**
   * The values of a type of which a predicate holds. The predicate may mention {@code variable},
   * and the variables of the parameters and components to its left. Each is an integer variable
   * that stands for: an integer; 1 or 0 for a truth value; the code of a character; the length of a
   * list, array or string. Predicates never mention the variable of any other type.
   */
  record Value(Type type, Var variable, Formula predicate) implements Refined {
    @Override
    public Kind kind() {
      return Kind.VALUE;
    }
  }

  /** A tuple, each of whose components is refined. */
  record Tuple(List<Refined> components) implements Refined {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }

    @Override
    public Type type() {
      return new Type.Tuple(components.stream().map(Refined::type).toList());
    }
  }

  /** The functions that, on every argument of one type, do not fail, and return only the other. */
  record Arrow(Refined parameter, Refined result) implements Refined {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }

    @Override
    public Type type() {
      return new Type.Arrow(parameter.type(), result.type());
    }
  }
}
