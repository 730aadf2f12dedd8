package org.hochc.frontend.trusted.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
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

  /** The type of a function with these parameters. */
  static Refined function(List<Refined> parameters, Refined result) {
    Refined type = result;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      type = new Arrow(parameters.get(i), type);
    }
    return type;
  }

  /** A type as a specification that asks nothing of values but that functions do not fail. */
  static Refined unrefined(Type type) {
    if (type instanceof Type.Arrow arrow) {
      return new Refined.Arrow(unrefined(arrow.parameter()), unrefined(arrow.result()));
    }
    return type instanceof Type.Tuple tuple
        ? new Refined.Tuple(tuple.components().stream().map(Refined::unrefined).toList())
        : new Refined.Value(type, Var.integer("v"), Formula.TRUE);
  }

  /** Whether a specification has a predicate anywhere. */
  static boolean saysSomething(Refined type) {
    return switch (type.kind()) {
      case VALUE -> !((Refined.Value) type).predicate().equals(Formula.TRUE);
      case TUPLE -> ((Refined.Tuple) type).components().stream().anyMatch(Refined::saysSomething);
      case ARROW ->
          saysSomething(((Refined.Arrow) type).parameter())
              || saysSomething(((Refined.Arrow) type).result());
    };
  }

  /** The specification with the functions and tuples that it leaves unrefined spelt out. */
  static Refined spelt(Refined refined) {
    return refined instanceof Refined.Value && saysSomething(refined)
        ? refined
        : structureOf(refined);
  }

  /** The same, but without any predicate on a function or a tuple as a whole. */
  static Refined structureOf(Refined refined) {
    return refined instanceof Refined.Value value
            && (value.type() instanceof Type.Arrow || value.type() instanceof Type.Tuple)
        ? unrefined(value.type())
        : refined;
  }

  /** The types of all the arguments that a value of this type takes, one after another. */
  default List<Refined> parameters() {
    List<Refined> parameters = new ArrayList<>();
    for (Refined rest = exposed(); rest instanceof Arrow arrow; rest = arrow.result().exposed()) {
      parameters.add(arrow.parameter());
    }
    return parameters;
  }

  /** What is left of a function's type after some arguments. */
  default Refined after(int arguments) {
    return arguments == 0 ? exposed() : ((Arrow) exposed()).result().after(arguments - 1);
  }

  /** The parts that have a predicate, at any depth and from left to right. */
  default Stream<Value> values() {
    return switch (kind()) {
      case VALUE -> Stream.of((Value) this);
      case TUPLE -> ((Tuple) this).components().stream().flatMap(Refined::values);
      case ARROW ->
          Stream.concat(((Arrow) this).parameter().values(), ((Arrow) this).result().values());
    };
  }

  /** The variables that its predicates mention. */
  default Stream<Var> mentioned() {
    return values().flatMap(value -> FreeVariables.of(value.predicate()).stream());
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
