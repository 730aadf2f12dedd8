package org.hochc.frontend.trusted.encode.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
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
 * A variant with many constructors, whose fields are all integers: its constructor's index, and
 * then the fields of that constructor, in slots that all share. Any that are left over mean
 * nothing. It loses only how two different values are ordered. As a {@link Sum}, each value would
 * be as large as the whole type.
 */
final class Overlay implements VariantLayout {
  private static final int WIDEST_SUM = 24;

  private final Variant type;
  private final List<Product> cases;
  private final Slots slots;

  Overlay(Variant type, List<Product> cases) {
    this.type = type;
    this.cases = cases;
    int width =
        cases.stream().mapToInt(fields -> fields.slots().individuals().size()).max().orElse(0);
    slots =
        Slots.integers("_tag")
            .plus(Slots.integers(Collections.nCopies(width, "").toArray(String[]::new)));
  }

  static boolean suits(Variant type, List<Product> cases) {
    Slots all = Slots.of(cases);
    return type.style() != Variant.Style.EXCEPTION
        && cases.stream().filter(fields -> !fields.slots().isEmpty()).count() > WIDEST_SUM
        && all.sorts().stream().allMatch(Sort.INT::equals);
  }

  @Override
  public Variant type() {
    return type;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public Formula range(List<Term> individuals) {
    return Ranges.below(individuals.get(0), cases.size());
  }

  @Override
  public Packed make(Symbolic.Built value) {
    int index = value.constructor().index();
    List<Term> terms = new ArrayList<>(List.of(Term.of(index)));
    terms.addAll(cases.get(index).packAll(value.fields()).terms());
    terms.addAll(Collections.nCopies(slots.individuals().size() - terms.size(), Term.of(0)));
    return Packed.of(terms);
  }

  @Override
  public Formula test(Packed value, Variant.Constructor constructor) {
    return Ranges.selects(value.terms().get(0), constructor.index(), cases.size());
  }

  @Override
  public List<Symbolic> open(
      Path path, Packed value, Variant.Constructor constructor, List<Target> targets) {
    Packed own = fieldsOf(value, constructor.index());
    cases.get(constructor.index()).admit(path, own.terms());
    return cases.get(constructor.index()).unpackAll(own);
  }

  private Packed fieldsOf(Packed value, int constructor) {
    return Packed.of(
        value.terms().subList(1, 1 + cases.get(constructor).slots().individuals().size()));
  }

  @Override
  public Order compare(Path path, Symbolic first, Symbolic second) {
    Packed a = pack(first);
    Packed b = pack(second);
    Term tag = a.terms().get(0);
    List<Formula> equal = new ArrayList<>(List.of(Formula.equal(tag, b.terms().get(0))));
    for (int i = 0; i < cases.size(); i++) {
      Formula both =
          Formula.and(Formula.equal(tag, Term.of(i)), Formula.equal(b.terms().get(0), Term.of(i)));
      if (!both.equals(Formula.FALSE)) {
        Product fields = cases.get(i);
        // What a comparison assumes of these fields is not true of another constructor's.
        Path apart = path.branch();
        equal.add(
            Formula.implies(
                both,
                fields
                    .compare(apart, fields.unpack(fieldsOf(a, i)), fields.unpack(fieldsOf(b, i)))
                    .equal()));
      }
    }
    return Order.unordered(Formula.and(equal));
  }

  @Override
  public List<Reading> describe() {
    return List.of(Reading.constructor(0));
  }

  @Override
  public Optional<Term> principal(List<Term> individuals) {
    return Optional.empty();
  }
}
