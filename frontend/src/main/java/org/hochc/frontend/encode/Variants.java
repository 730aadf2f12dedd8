package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.ir.Variant;

/** Builds and takes apart the values of variants, under each of their layouts. */
final class Variants {
  private final Encoder encoder;

  Variants(Encoder encoder) {
    this.encoder = encoder;
  }

  static boolean hasChildren(Variant.Constructor constructor) {
    return constructor.fields().contains(constructor.type());
  }

  Value.Packed pack(Value.Built value, Layout layout) {
    int index = value.constructor().index();
    if (layout instanceof Layout.Scalar scalar) {
      Value.Packed fields =
          encoder.packing.pack(value.fields(), encoder.layouts.termFields(value.constructor()));
      return Value.Packed.of(
          List.of(new Term.Construct(constructor(scalar, index), fields.terms())));
    }
    if (layout instanceof Layout.Summary summary) {
      return summarise(value, summary);
    }
    List<Layout.Product> cases = ((Layout.Sum) layout).cases();
    List<Value.Packed> parts = new ArrayList<>(List.of(Value.Packed.of(List.of(Term.of(index)))));
    for (int i = 0; i < cases.size(); i++) {
      parts.add(
          i == index
              ? encoder.packing.pack(value.fields(), cases.get(i))
              : Packing.blank(cases.get(i)));
    }
    return Value.Packed.join(parts);
  }

  /** The elements of a list are numbered from its end, so that a tail keeps its relations. */
  private Value.Packed summarise(Value.Built value, Layout.Summary layout) {
    Variant.Constructor constructor = value.constructor();
    List<Value.Packed> children =
        IntStream.range(0, value.fields().size())
            .filter(i -> constructor.fields().get(i).equals(layout.type()))
            .mapToObj(i -> encoder.packing.pack(value.fields().get(i), layout))
            .toList();
    Term below =
        Simplify.term(children.stream().map(Value.Packed::lastTerm).reduce(Term.of(0), Term::plus));
    Term size = children.isEmpty() ? below : Simplify.term(below.plus(Term.of(1)));
    List<Goal> relations = new ArrayList<>();
    for (int i = 0; i < layout.nodes().size(); i++) {
      if (layout.nodes().get(i) instanceof Layout.Bag bag) {
        List<Goal> nodes =
            i == constructor.index()
                ? Bags.only(
                    bag, encoder.packing.pack(value.fields(), (Layout.Product) bag.element()))
                : Packing.blank(bag).relations();
        for (Value.Packed child : children) {
          nodes =
              Bags.overlay(
                  bag,
                  nodes,
                  index -> Formula.compare(Formula.Rel.GE, index, below),
                  nodesOf(child, layout, i));
        }
        nodes.forEach(relation -> relations.add(encoder.relations.small(relation)));
      }
    }
    return new Value.Packed(
        layout.tagged() ? List.of(Term.of(constructor.index()), size) : List.of(size), relations);
  }

  private static List<Goal> nodesOf(Value.Packed value, Layout.Summary layout, int constructor) {
    return value.after(value.terms().size()).split(layout.nodes()).get(constructor).relations();
  }

  private static DataType.Constructor constructor(Layout.Scalar layout, int index) {
    return ((DataType) layout.sort()).constructors().get(index);
  }

  /** Whether a constructor built a value. For any value of a run, exactly one such test holds. */
  static Formula test(Value value, Layout layout, Variant.Constructor constructor) {
    int index = constructor.index();
    if (value instanceof Value.Built built) {
      return Formula.of(built.constructor().index() == index);
    }
    if (layout instanceof Layout.Scalar scalar) {
      return Value.term(value) instanceof Term.Construct known
          ? Formula.of(known.constructor().equals(constructor(scalar, index)))
          : new Formula.Is(constructor(scalar, index), Value.term(value));
    }
    Term first = ((Value.Packed) value).terms().get(0);
    if (layout instanceof Layout.Summary summary && !summary.tagged()) {
      return Formula.compare(
          hasChildren(constructor) ? Formula.Rel.GT : Formula.Rel.EQ, first, Term.of(0));
    }
    Variant variant = constructor.type();
    return variant.style() == Variant.Style.EXCEPTION
        ? Formula.equal(first, Term.of(index))
        : selects(first, index, variant.constructors().size());
  }

  /**
   * Whether a term picks one of several numbered cases; the outer two take what is out of range.
   */
  static Formula selects(Term term, int index, int count) {
    if (count == 1) {
      return Formula.TRUE;
    }
    if (index == count - 1) {
      return Formula.compare(Formula.Rel.GT, term, Term.of(index - 1L));
    }
    return Formula.compare(index == 0 ? Formula.Rel.LE : Formula.Rel.EQ, term, Term.of(index));
  }

  /** The fields of a value that has passed the test of a case. */
  List<Value> fields(Path path, Value value, Layout layout, Expr.Case arm) {
    if (value instanceof Value.Built built) {
      return built.fields();
    }
    Value fields =
        path.look(
            value,
            Term.of(arm.constructor().index()),
            false,
            () -> new Value.Tuple(open(path, value, layout, arm)));
    return ((Value.Tuple) fields).parts();
  }

  private List<Value> open(Path path, Value value, Layout layout, Expr.Case arm) {
    int index = arm.constructor().index();
    if (layout instanceof Layout.Scalar scalar) {
      Layout.Product fields = encoder.layouts.termFields(arm.constructor());
      List<Term> terms = new ArrayList<>();
      if (Value.term(value) instanceof Term.Construct known) {
        terms.addAll(known.fields());
      } else if (!arm.fields().isEmpty()) {
        arm.fields()
            .forEach(
                field ->
                    terms.addAll(Slots.of(encoder.layouts.of(field), nameOf(field)).individuals()));
        path.assume(
            Formula.equal(
                Value.term(value), new Term.Construct(constructor(scalar, index), terms)));
      }
      return Packing.unpackAll(Value.Packed.of(terms), fields);
    }
    Value.Packed packed = (Value.Packed) value;
    List<Value> fields =
        layout instanceof Layout.Sum sum
            ? Packing.unpackAll(
                packed.after(1).split(sum.cases()).get(index), sum.cases().get(index))
            : node(path, packed, (Layout.Summary) layout, arm);
    return IntStream.range(0, fields.size())
        .mapToObj(
            i -> {
              Variable field = arm.fields().get(i);
              return fields.get(i) instanceof Value.Unknown
                  ? Packing.any(path, encoder.layouts.of(field), nameOf(field))
                  : fields.get(i);
            })
        .toList();
  }

  /** The fields of the root of a summarised value. Its children share its bags and its size. */
  private static List<Value> node(
      Path path, Value.Packed value, Layout.Summary layout, Expr.Case arm) {
    Variant.Constructor constructor = arm.constructor();
    List<Integer> children =
        IntStream.range(0, arm.fields().size())
            .filter(i -> constructor.fields().get(i).equals(layout.type()))
            .boxed()
            .toList();
    Term rest =
        children.isEmpty() ? value.lastTerm() : Simplify.term(value.lastTerm().minus(Term.of(1)));
    List<Value> fields = new ArrayList<>(Collections.nCopies(arm.fields().size(), Value.UNKNOWN));
    if (layout.nodes().get(constructor.index()) instanceof Layout.Bag bag) {
      Value.Packed own =
          Bags.draw(
              path,
              bag,
              nodesOf(value, layout, constructor.index()),
              rest,
              nameOf(arm.fields().get(0)));
      fields = new ArrayList<>(Packing.unpackAll(own, (Layout.Product) bag.element()));
    }
    for (int i = 0; i < children.size(); i++) {
      List<Term> terms =
          new ArrayList<>(
              Slots.of(layout, nameOf(arm.fields().get(children.get(i)))).individuals());
      if (i == children.size() - 1) {
        terms.set(terms.size() - 1, rest);
      }
      Value.Packed child = new Value.Packed(terms, value.relations());
      if (layout.tagged() || children.size() > 1) {
        path.assume(Ranges.natural(child.lastTerm()));
      }
      rest = rest.minus(child.lastTerm());
      fields.set(children.get(i), child);
    }
    if (children.isEmpty() && layout.tagged()) {
      path.assume(Formula.equal(rest, Term.of(0)));
    }
    return fields;
  }

  private static String nameOf(Variable field) {
    return field.name().isEmpty() ? "x" : field.name();
  }
}
