package org.hochc.frontend.trusted.encode.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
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
 * fields, zero where absent. It loses only the fields that are hidden. If there are many
 * constructors and all their fields are integers, they share slots, so that a value is not as large
 * as the whole type.
 */
public final class Sum implements VariantLayout {
  private static final int MOST_SEPARATE = 24;

  private final Variant type;
  private final List<Product> cases;
  private final boolean shared;
  private final Slots slots;

  Sum(Variant type, List<Product> cases) {
    this.type = type;
    this.cases = cases;
    Slots all = Slots.of(cases);
    shared =
        !isException()
            && cases.stream().filter(fields -> !fields.slots().isEmpty()).count() > MOST_SEPARATE
            && all.sorts().stream().allMatch(Sort.INT::equals);
    int widest =
        cases.stream().mapToInt(fields -> fields.slots().individuals().size()).max().orElse(0);
    slots =
        Slots.integers("_tag")
            .plus(
                shared
                    ? Slots.integers(Collections.nCopies(widest, "").toArray(String[]::new))
                    : all);
  }

  @Override
  public Variant type() {
    return type;
  }

  /** The fields of each constructor, with those hidden that have no slots of their own. */
  public List<Product> cases() {
    return !shared
        ? cases
        : cases.stream()
            .map(
                fields ->
                    Product.of(
                        fields.parts().stream()
                            .<Layout>map(part -> new Hidden(part.type()))
                            .toList()))
            .toList();
  }

  @Override
  public Slots slots() {
    return slots;
  }

  /** The individuals of each of the {@link #cases}. */
  public <T> List<List<T>> fieldsOf(List<T> individuals) {
    return Product.of(List.copyOf(cases())).split(individuals.subList(1, individuals.size()));
  }

  /** The slots that hold each constructor's fields, which mean nothing unless it made the value. */
  private List<Packed> fieldsOf(Packed value) {
    return shared
        ? cases.stream().map(fields -> value.after(1).split(List.of(fields)).get(0)).toList()
        : value.after(1).split(cases);
  }

  private static Formula hasTag(Packed value, int index) {
    return Formula.equal(value.terms().get(0), Term.of(index));
  }

  private boolean isException() {
    return type.style() == Variant.Style.EXCEPTION;
  }

  @Override
  public Formula range(List<Term> individuals) {
    // The caller of a program may have exceptions of its own. A type without constructors has no
    // value, but it has the zero of an absent one.
    Formula tag =
        isException() ? Formula.TRUE : Ranges.below(individuals.get(0), Math.max(1, cases.size()));
    return Formula.and(
        tag, Product.of(List.copyOf(cases())).range(individuals.subList(1, individuals.size())));
  }

  @Override
  public Goal invariant(List<Term> individuals) {
    List<Product> own = cases();
    List<List<Term>> fields = fieldsOf(individuals);
    return Goal.and(
        IntStream.range(0, own.size())
            .mapToObj(
                i ->
                    Goal.or(
                        Goal.of(Formula.not(hasTag(Packed.of(individuals), i))),
                        own.get(i).invariant(fields.get(i))))
            .toList());
  }

  @Override
  public Formula evident(Symbolic value) {
    Packed packed = pack(value);
    List<Packed> fields = fieldsOf(packed);
    return Formula.and(
        IntStream.range(0, cases.size())
            .mapToObj(
                i ->
                    Formula.implies(
                        hasTag(packed, i),
                        cases.get(i).evident(cases.get(i).unpack(fields.get(i)))))
            .toList());
  }

  @Override
  public Packed make(Symbolic.Built value) {
    int index = value.constructor().index();
    List<Packed> parts = new ArrayList<>(List.of(Packed.of(List.of(Term.of(index)))));
    for (int i = 0; i < cases.size(); i++) {
      if (i == index || !shared) {
        parts.add(i == index ? cases.get(i).packAll(value.fields()) : cases.get(i).slots().blank());
      }
    }
    int filled = parts.stream().mapToInt(part -> part.terms().size()).sum();
    parts.add(Packed.of(Collections.nCopies(slots.individuals().size() - filled, Term.of(0))));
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
  public Drawn<List<Symbolic>> open(
      Packed value, Variant.Constructor constructor, List<Target> targets) {
    Product fields = cases.get(constructor.index());
    Packed own = fieldsOf(value).get(constructor.index());
    return new Drawn<>(fields.unpackAll(own), shared ? fields.admits(own.terms()) : Goal.TRUE);
  }

  @Override
  public Order compare(Symbolic first, Symbolic second) {
    Packed a = pack(first);
    Packed b = pack(second);
    Term tagA = a.terms().get(0);
    Term tagB = b.terms().get(0);
    List<Packed> left = fieldsOf(a);
    List<Packed> right = fieldsOf(b);
    List<Formula> less = new ArrayList<>();
    List<Formula> equal = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Product fields = cases.get(i);
      Order inner = fields.compare(fields.unpack(left.get(i)), fields.unpack(right.get(i)));
      Formula both = Formula.and(hasTag(a, i), hasTag(b, i));
      less.add(Formula.and(both, inner.less()));
      equal.add(Formula.implies(both, inner.equal()));
    }
    Formula same = Formula.and(Formula.equal(tagA, tagB), Formula.and(equal));
    if (isException()) {
      // The positions in an Assert_failure or a Match_failure are not kept.
      return Order.unordered(Formula.and(same, Symbolic.choice()));
    }
    return shared
        ? Order.unordered(same)
        : new Order(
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
