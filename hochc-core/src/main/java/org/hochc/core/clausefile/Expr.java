package org.hochc.core.clausefile;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.source.Span;

/** A term, constraint, goal term or clause as it is written, before sorts tell which it is. */
sealed interface Expr {
  Span span();

  /** A variable, a relation or a constructor, at one place. */
  record Name(Span span, String text) implements Expr {}

  /** A numeral. */
  record Numeral(Span span, BigInteger value) implements Expr {}

  /** {@code true} or {@code false}. */
  record Truth(Span span, boolean value) implements Expr {}

  /** {@code Cons?}. */
  record Tester(Span span, Name constructor) implements Expr {}

  /** {@code Cons@1}; fields count from 1. */
  record Selector(Span span, Name constructor, BigInteger field) implements Expr {}

  /** Brackets. */
  record Group(Span span, Expr inner) implements Expr {}

  /** An application to at least one argument. Its head is no application. */
  record Apply(Span span, Expr head, List<Expr> arguments) implements Expr {}

  /** An operation on integers. */
  record Arith(Span span, Term.Op op, Expr left, Expr right) implements Expr {}

  /** A comparison. */
  record Compare(Span span, Formula.Rel rel, Expr left, Expr right) implements Expr {}

  /** A conditional term. */
  record Ite(Span span, Expr condition, Expr then, Expr otherwise) implements Expr {}

  /** A negation. */
  record Not(Span span, Expr operand) implements Expr {}

  /** A conjunction or a disjunction. */
  record Junction(Span span, boolean conjunction, List<Expr> operands) implements Expr {}

  /** An implication. */
  record Implies(Span span, Expr premise, Expr conclusion) implements Expr {}

  /** An equivalence. */
  record Iff(Span span, Expr left, Expr right) implements Expr {}

  /** A quantifier or an abstraction. */
  record Bind(Span span, Binding kind, List<Binder> binders, Expr body) implements Expr {}

  /** {@code H : T}. */
  record Assertion(Span span, Expr subject, Type type) implements Expr {}

  /** The ways to bind a variable. */
  enum Binding {
    EXISTS,
    FORALL,
    LAMBDA
  }

  /** A name that is being introduced, with its sort or type if that is said. */
  record Binder(Name name, Optional<Type> type) {
    Optional<Type> guard() {
      return type.filter(Type::isRefined);
    }
  }

  /** A sort, or a refinement type. */
  record Type(Span span, List<Parameter> parameters, Name result, Optional<Expr> refinement) {
    boolean isRefined() {
      return refinement.isPresent() || parameters.stream().anyMatch(p -> p.type().isRefined());
    }
  }

  /** What stands before an arrow. */
  record Parameter(Optional<Name> label, Type type) {}

  /** The expression without the brackets around it. */
  default Expr bare() {
    return this instanceof Group group ? group.inner().bare() : this;
  }
}
