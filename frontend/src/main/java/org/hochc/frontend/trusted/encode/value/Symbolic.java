package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * What is known of a value while a program is evaluated symbolically. One object stands for one
 * value of a run, but two that are equal as records may stand for different ones.
 */
public sealed interface Symbolic
    permits Symbolic.Scalar,
        Symbolic.Truth,
        Symbolic.Tuple,
        Symbolic.Built,
        Symbolic.Closure,
        Packed,
        Symbolic.Unknown {
  Symbolic UNIT = new Tuple(List.of());
  Symbolic UNKNOWN = new Unknown();

  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    SCALAR,
    TRUTH,
    TUPLE,
    BUILT,
    CLOSURE,
    PACKED,
    UNKNOWN
  }

  Kind kind();

  /** A value that is one individual. As a truth value, it is true if positive. */
  record Scalar(Term term) implements Symbolic {
    @Override
    public Kind kind() {
      return Kind.SCALAR;
    }
  }

  /** A truth value. */
  record Truth(Formula formula) implements Symbolic {
    @Override
    public Kind kind() {
      return Kind.TRUTH;
    }
  }

  /** A tuple, a record or unit. */
  record Tuple(List<Symbolic> parts) implements Symbolic {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** A value of a variant whose constructor is known. */
  record Built(Variant.Constructor constructor, List<Symbolic> fields) implements Symbolic {
    @Override
    public Kind kind() {
      return Kind.BUILT;
    }
  }

  /** A known function, with the arguments that it has so far. */
  record Closure(ClosureGroup group, Binding.Member member, List<Symbolic> arguments)
      implements Symbolic {
    @Override
    public Kind kind() {
      return Kind.CLOSURE;
    }

    public Closure with(Symbolic argument) {
      return new Closure(
          group, member, Stream.concat(arguments.stream(), Stream.of(argument)).toList());
    }

    public boolean isSaturated() {
      return arguments.size() == member.lambda().parameters().size();
    }
  }

  /** A value with a hidden layout, or that of an evaluation that does not return. */
  record Unknown() implements Symbolic {
    @Override
    public Kind kind() {
      return Kind.UNKNOWN;
    }
  }

  /** The values directly inside one. What a closure has captured is in its group. */
  static List<Symbolic> partsOf(Symbolic value) {
    return switch (value.kind()) {
      case SCALAR, TRUTH, PACKED, UNKNOWN -> List.of();
      case TUPLE -> ((Tuple) value).parts();
      case BUILT -> ((Built) value).fields();
      case CLOSURE -> ((Closure) value).arguments();
    };
  }

  /** A value that is one individual, as a term. */
  static Term term(Symbolic value) {
    return value instanceof Truth truth
        ? Term.ite(truth.formula(), Term.of(1), Term.of(0))
        : ((Scalar) value).term();
  }

  /** A truth value, as a formula. */
  static Formula formula(Symbolic value) {
    if (value instanceof Truth truth) {
      return truth.formula();
    }
    Term term = term(value);
    return term instanceof Term.Ite ite
            && ite.then().equals(Term.of(1))
            && ite.otherwise().equals(Term.of(0))
        ? ite.condition()
        : Formula.compare(Formula.Rel.GT, term, Term.of(0));
  }

  /** A truth value about which nothing is known. */
  static Formula choice() {
    return formula(new Scalar(Var.integer("choice")));
  }
}
