package org.hochc.core.trusted.clausefile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.trusted.source.Span;

/** A term, constraint, goal term or clause as it is written, before sorts tell which it is. */
public sealed interface Phrase {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    NAME,
    NUMERAL,
    TESTER,
    SELECTOR,
    BRACKETED,
    APPLY,
    ARITH,
    COMPARE,
    ITE,
    NOT,
    JUNCTION,
    IMPLIES,
    IFF,
    BIND,
    ASSERTION
  }

  Kind kind();

  Span span();

  /** A variable, a relation, a constructor or a truth value, at one place. */
  record Name(Span span, String text) implements Phrase {
    /** Whether it is {@code true} or {@code false}, which a file may give another meaning. */
    boolean isTruth() {
      return text.equals("true") || text.equals("false");
    }

    @Override
    public Kind kind() {
      return Kind.NAME;
    }
  }

  /** A numeral. */
  record Numeral(Span span, BigInteger value) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.NUMERAL;
    }
  }

  /** {@code Cons?}. */
  record Tester(Span span, Name constructor) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.TESTER;
    }
  }

  /** {@code Cons@1}; fields count from 1. */
  record Selector(Span span, Name constructor, BigInteger field) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.SELECTOR;
    }
  }

  /** Brackets. */
  record Bracketed(Span span, Phrase inner) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.BRACKETED;
    }
  }

  /** An application to at least one argument. Its head is no application. */
  record Apply(Span span, Phrase head, List<Phrase> arguments) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.APPLY;
    }
  }

  /** An operation on integers. */
  record Arith(Span span, Term.Op op, Phrase left, Phrase right) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.ARITH;
    }
  }

  /** A comparison. */
  record Compare(Span span, Formula.Rel rel, Phrase left, Phrase right) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.COMPARE;
    }
  }

  /** A conditional term. */
  record Ite(Span span, Phrase condition, Phrase then, Phrase otherwise) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.ITE;
    }
  }

  /** A negation. */
  record Not(Span span, Phrase operand) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.NOT;
    }
  }

  /** A conjunction or a disjunction. */
  record Junction(Span span, boolean conjunction, List<Phrase> operands) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.JUNCTION;
    }
  }

  /** An implication. */
  record Implies(Span span, Phrase premise, Phrase conclusion) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.IMPLIES;
    }
  }

  /** An equivalence. */
  record Iff(Span span, Phrase left, Phrase right) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.IFF;
    }
  }

  /** A quantifier or an abstraction. */
  record Bind(Span span, Binding binding, List<Binder> binders, Phrase body) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.BIND;
    }
  }

  /** {@code H : T}. */
  record Assertion(Span span, Phrase subject, Type type) implements Phrase {
    @Override
    public Kind kind() {
      return Kind.ASSERTION;
    }
  }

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
  record Type(Span span, List<Parameter> parameters, Name result, Optional<Phrase> refinement) {
    boolean isRefined() {
      return refinement.isPresent() || parameters.stream().anyMatch(p -> p.type().isRefined());
    }
  }

  /** What stands before an arrow. */
  record Parameter(Optional<Name> label, Type type) {}

  /** The first part applied to the others, if there are others. */
  static Phrase application(Span span, List<Phrase> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Phrase head = parts.get(0).bare();
    List<Phrase> arguments = new ArrayList<>(parts.subList(1, parts.size()));
    if (head instanceof Apply inner) {
      arguments.addAll(0, inner.arguments());
      head = inner.head();
    }
    return new Apply(span, head, arguments);
  }

  /** The phrase without the brackets around it. */
  default Phrase bare() {
    return this instanceof Bracketed bracketed ? bracketed.inner().bare() : this;
  }
}
