package org.hochc.frontend.trusted.encode.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.data.Hidden;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Members;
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
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * A variant with children of its own type: its constructor's index, unless its size tells; its
 * size, which counts the nodes that have children; and for each constructor, perhaps, the set of
 * the other fields of all its nodes. Taking it apart gives any children whose sizes add up, and
 * lets each have all the parent's nodes, so the real children are among them.
 */
public final class Summary implements VariantLayout {
  private static final Term ZERO = Term.of(0);

  private final Variant type;
  private final boolean tagged;
  private final List<Layout> nodes;
  private final Relations relations;
  private final Slots slots;

  private Summary(Variant type, List<Layout> nodes, Relations relations) {
    this.type = type;
    this.nodes = nodes;
    this.relations = relations;
    tagged =
        nodes.size() != 2 || type.constructors().stream().filter(Summary::hasChildren).count() != 1;
    slots =
        (tagged ? Slots.integers("_tag") : Slots.NONE)
            .plus(Slots.integers(isList() ? "_length" : "_size"))
            .plus(Slots.of(nodes));
  }

  /**
   * The summary of a variant, unless it recurses only through other types.
   *
   * @param nodes gives the layout, {@link Members} or {@link Hidden}, of all the nodes of one
   *     constructor, from that of the fields of one
   */
  static Optional<VariantLayout> of(Shape shape, Layouts layouts, UnaryOperator<Layout> nodes) {
    Variant variant = (Variant) shape.type();
    if (Terms.fits(variant)) {
      layouts.lose(Loss.STRUCTURE);
    }
    if (variant.constructors().stream().noneMatch(Summary::hasChildren)) {
      return Optional.empty();
    }
    return Optional.of(
        new Summary(
            variant,
            layouts.ownFields(shape).stream()
                .map(own -> own.slots().isEmpty() ? new Hidden(own.type()) : nodes.apply(own))
                .toList(),
            layouts.relations()));
  }

  private static boolean hasChildren(Variant.Constructor constructor) {
    return constructor.fields().contains(constructor.type());
  }

  private static List<Integer> childrenOf(Variant.Constructor constructor) {
    return IntStream.range(0, constructor.fields().size())
        .filter(i -> constructor.fields().get(i).equals(constructor.type()))
        .boxed()
        .toList();
  }

  private boolean isList() {
    return type.style() == Variant.Style.LIST;
  }

  /** The layout of an element, if this is a list with one relation for all of them. */
  public Optional<Layout> element() {
    return isList() && nodes.get(1) instanceof Members members && !members.indexed()
        ? Optional.of(((Product) members.element()).parts().get(0))
        : Optional.empty();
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
    return Ranges.naturals(individuals);
  }

  /** The elements of a list are numbered from its end, so that a tail keeps its relations. */
  @Override
  public Packed make(Symbolic.Built value) {
    Variant.Constructor constructor = value.constructor();
    List<Packed> children =
        childrenOf(constructor).stream().map(i -> pack(value.fields().get(i))).toList();
    Term below = Simplify.term(children.stream().map(Packed::lastTerm).reduce(ZERO, Term::plus));
    Term size = children.isEmpty() ? below : Simplify.term(below.plus(Term.of(1)));
    List<Goal> all = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i) instanceof Members members) {
        List<Goal> set =
            i == constructor.index()
                ? members.only(new Symbolic.Tuple(value.fields()))
                : members.slots().blank().relations();
        for (Packed child : children) {
          set =
              members.overlay(
                  set,
                  key -> Formula.compare(Formula.Rel.GE, key.get(0), below),
                  nodesOf(child, i));
        }
        set.forEach(relation -> all.add(relations.small(relation)));
      }
    }
    return new Packed(tagged ? List.of(Term.of(constructor.index()), size) : List.of(size), all);
  }

  private List<Goal> nodesOf(Packed value, int constructor) {
    return value.after(value.terms().size()).split(nodes).get(constructor).relations();
  }

  @Override
  public Formula test(Packed value, Variant.Constructor constructor) {
    Term first = value.terms().get(0);
    return tagged
        ? Ranges.selects(first, constructor.index(), nodes.size())
        : Formula.compare(hasChildren(constructor) ? Formula.Rel.GT : Formula.Rel.EQ, first, ZERO);
  }

  @Override
  public Optional<Term> principal(List<Term> individuals) {
    return isList() ? Optional.of(individuals.get(0)) : Optional.empty();
  }

  @Override
  public Formula evident(Symbolic value) {
    return Ranges.natural(pack(value).lastTerm());
  }

  @Override
  public Goal unmatched(Packed value) {
    return Goal.of(evident(value));
  }

  @Override
  public Drawn<List<Symbolic>> open(
      Packed value, Variant.Constructor constructor, List<Target> targets) {
    List<Integer> children = childrenOf(constructor);
    Term rest =
        children.isEmpty() ? value.lastTerm() : Simplify.term(value.lastTerm().minus(Term.of(1)));
    List<Symbolic> fields = new ArrayList<>(Collections.nCopies(targets.size(), Symbolic.UNKNOWN));
    List<Goal> facts = new ArrayList<>();
    if (nodes.get(constructor.index()) instanceof Members members) {
      Drawn<Packed> own =
          members.draw(nodesOf(value, constructor.index()), List.of(rest), targets.get(0).name());
      facts.add(own.condition());
      fields = new ArrayList<>(((Product) members.element()).unpackAll(own.value()));
    }
    for (int i = 0; i < children.size(); i++) {
      List<Term> terms =
          new ArrayList<>(slots.fresh(targets.get(children.get(i)).name()).individuals());
      if (i == children.size() - 1) {
        terms.set(terms.size() - 1, rest);
      }
      Packed child = new Packed(terms, value.relations());
      if (tagged || children.size() > 1) {
        facts.add(Goal.of(Ranges.natural(child.lastTerm())));
      }
      rest = rest.minus(child.lastTerm());
      fields.set(children.get(i), child);
    }
    if (children.isEmpty() && tagged) {
      facts.add(Goal.of(Formula.equal(rest, ZERO)));
    }
    return new Drawn<>(fields, Goal.and(facts));
  }

  /** Equal values have equal individuals, and that is enough only for leaves without fields. */
  @Override
  public Order compare(Symbolic first, Symbolic second) {
    Packed a = pack(first);
    Packed b = pack(second);

    Formula leaves =
        type.constructors().stream().allMatch(c -> hasChildren(c) || c.fields().isEmpty())
            ? Formula.or(Formula.equal(a.lastTerm(), ZERO), Formula.equal(b.lastTerm(), ZERO))
            : Formula.FALSE;
    return Order.unordered(Formula.and(a.agreesWith(b), Formula.or(leaves, Symbolic.choice())));
  }

  @Override
  public List<Reading> describe() {
    Reading size = Reading.number(tagged ? 1 : 0, isList() ? "List.length" : "inner_nodes");
    return tagged ? List.of(Reading.constructor(0), size) : List.of(size);
  }
}
