package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Variant;

/**
 * What is known of a value while a program is evaluated symbolically. One object stands for one
 * value of a run, but two that are equal as records may stand for different ones.
 */
sealed interface Value {
  Value UNIT = new Tuple(List.of());
  Value UNKNOWN = new Unknown();

  /** A value with a scalar layout. As a truth value, it is true if positive. */
  record Scalar(Term term) implements Value {}

  /** A truth value. */
  record Truth(Formula formula) implements Value {}

  /** A tuple, a record or unit. */
  record Tuple(List<Value> parts) implements Value {}

  /** A value of a variant whose constructor is known. */
  record Built(Variant.Constructor constructor, List<Value> fields) implements Value {}

  /** A known function, with fewer arguments than it has parameters. */
  record Closure(Group group, Binding.Member member, List<Value> arguments) implements Value {}

  /** Any value, spread over the slots of its layout. */
  record Packed(List<Term> terms, List<Goal> relations) implements Value {
    static Packed of(List<Term> terms) {
      return new Packed(terms, List.of());
    }

    static Packed join(List<Packed> parts) {
      return new Packed(
          parts.stream().flatMap(p -> p.terms.stream()).toList(),
          parts.stream().flatMap(p -> p.relations.stream()).toList());
    }

    /** The slots of each of several layouts, which this value holds one after another. */
    List<Packed> split(List<? extends Layout> layouts) {
      List<Packed> parts = new ArrayList<>();
      int term = 0;
      int relation = 0;
      for (Layout layout : layouts) {
        Slots slots = Slots.of(layout);
        int termEnd = term + slots.individuals().size();
        int relationEnd = relation + slots.relations().size();
        parts.add(
            new Packed(terms.subList(term, termEnd), relations.subList(relation, relationEnd)));
        term = termEnd;
        relation = relationEnd;
      }
      return parts;
    }

    /** The value without its first individuals. */
    Packed after(int count) {
      return new Packed(terms.subList(count, terms.size()), relations);
    }

    Term lastTerm() {
      return terms.get(terms.size() - 1);
    }

    List<Argument> arguments() {
      return Stream.<Argument>concat(terms.stream(), relations.stream()).toList();
    }
  }

  /** A value with a hidden layout, or that of an evaluation that does not return. */
  record Unknown() implements Value {}

  /** A value of a scalar layout, as a term. */
  static Term term(Value value) {
    return value instanceof Truth truth
        ? Term.ite(truth.formula(), Term.of(1), Term.of(0))
        : ((Scalar) value).term();
  }

  /** A truth value, as a formula. */
  static Formula formula(Value value) {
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
}
