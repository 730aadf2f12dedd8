package org.hochc.frontend.trusted.encode.data;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * A variant with no children of its own type: its constructor's index, then every constructor's
 * fields, zero where absent. It loses only the fields that are hidden.
 */
public final class Sum implements VariantLayout {
  private final Variant type;
  private final List<Product> cases;
  private final Slots slots;

  Sum(Variant type, List<Product> cases) {
    this.type = type;
    this.cases = cases;
    slots = Slots.integers("_tag").plus(Slots.of(cases));
  }

  @Override
  public Variant type() {
    return type;
  }

  public List<Product> cases() {
    return cases;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  /** The individuals of the fields of each constructor. */
  public <T> List<List<T>> fieldsOf(List<T> individuals) {
    return Product.of(List.copyOf(cases)).split(individuals.subList(1, individuals.size()));
  }

  private boolean isException() {
    return type.style() == Variant.Style.EXCEPTION;
  }

  @Override
  public Formula range(List<Term> individuals) {
    List<Formula> facts = new ArrayList<>();
    // The caller of a program may have exceptions of its own.
    facts.add(isException() ? Formula.TRUE : Ranges.below(individuals.get(0), cases.size()));
    List<List<Term>> fields = fieldsOf(individuals);
    for (int i = 0; i < cases.size(); i++) {
      facts.add(cases.get(i).range(fields.get(i)));
    }
    return Formula.and(facts);
  }

  @Override
  public Goal invariant(List<Term> individuals) {
    List<List<Term>> fields = fieldsOf(individuals);
    List<Goal> goals = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Goal own = cases.get(i).invariant(fields.get(i));
      if (!own.equals(Goal.TRUE)) {
        goals.add(
            Goal.or(Goal.of(Formula.not(Formula.equal(individuals.get(0), Term.of(i)))), own));
      }
    }
    return Goal.and(goals);
  }

  @Override
  public Packed make(Symbolic.Built value) {
    int index = value.constructor().index();
    List<Packed> parts = new ArrayList<>(List.of(Packed.of(List.of(Term.of(index)))));
    for (int i = 0; i < cases.size(); i++) {
      parts.add(i == index ? cases.get(i).packAll(value.fields()) : cases.get(i).slots().blank());
    }
    return Packed.join(parts);
  }

  @Override
  public Formula test(Packed value, Variant.Constructor constructor) {
    Term tag = value.terms().get(0);
    return isException()
        ? Formula.equal(tag, Term.of(constructor.index()))
        : Ranges.selects(tag, constructor.index(), cases.size());
  }

  @Override
  public List<Symbolic> open(
      Path path, Packed value, Variant.Constructor constructor, List<Target> fields) {
    int index = constructor.index();
    return cases.get(index).unpackAll(value.after(1).split(cases).get(index));
  }

  @Override
  public Order compare(Path path, Symbolic first, Symbolic second) {
    Packed a = pack(first);
    Packed b = pack(second);
    Term tagA = a.terms().get(0);
    Term tagB = b.terms().get(0);
    List<Packed> left = a.after(1).split(cases);
    List<Packed> right = b.after(1).split(cases);
    List<Formula> less = new ArrayList<>();
    List<Formula> equal = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Product fields = cases.get(i);
      Order inner = fields.compare(path, fields.unpack(left.get(i)), fields.unpack(right.get(i)));
      Formula both = Formula.and(Formula.equal(tagA, Term.of(i)), Formula.equal(tagB, Term.of(i)));
      less.add(Formula.and(both, inner.less()));
      equal.add(Formula.implies(both, inner.equal()));
    }
    Formula same = Formula.and(Formula.equal(tagA, tagB), Formula.and(equal));
    if (isException()) {
      // The places in an Assert_failure or a Match_failure are not kept.
      return Order.unordered(Formula.and(same, Symbolic.choice()));
    }
    return new Order(
        Formula.or(Formula.compare(Formula.Rel.LT, rank(tagA), rank(tagB)), Formula.or(less)),
        same);
  }

  /** Constructors without fields come before those with fields. */
  private Term rank(Term tag) {
    Formula boxed =
        Formula.or(
            type.constructors().stream()
                .filter(c -> !c.fields().isEmpty())
                .map(c -> Formula.equal(tag, Term.of(c.index())))
                .toList());
    return Term.ite(boxed, tag.plus(Term.of(cases.size())), tag);
  }

  /** The fields are described by their own layouts. */
  @Override
  public List<Reading> describe() {
    return isException() ? List.of() : List.of(Reading.constructor(0));
  }
}
