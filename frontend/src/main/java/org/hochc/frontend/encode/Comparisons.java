package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Formula.Rel;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.flow.Types;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;

/** Structural comparison: exact on flat data, and with free choices for what a view leaves out. */
final class Comparisons {
  /** How two values lie; at most one of the formulas holds. */
  private record Order(Formula less, Formula equal) {
    static Order of(Term a, Term b) {
      return new Order(Formula.compare(Rel.LT, a, b), Formula.equal(a, b));
    }

    /** Values that are equal as given, and otherwise lie either way. */
    static Order unordered(Formula equal) {
      return new Order(Formula.and(Formula.not(equal), choice()), equal);
    }

    Order then(Order next) {
      return new Order(
          Formula.or(less, Formula.and(equal, next.less)), Formula.and(equal, next.equal));
    }
  }

  private static final Order SAME = new Order(Formula.FALSE, Formula.TRUE);

  private final Encoder encoder;

  Comparisons(Encoder encoder) {
    this.encoder = encoder;
  }

  /** A truth value about which nothing is known. */
  static Formula choice() {
    return Value.formula(new Value.Scalar(Var.integer("choice")));
  }

  Value apply(Path path, Primitive primitive, Value a, Value b, Layout layout) {
    if (primitive == Primitive.SAME) {
      return new Value.Truth(same(path, a, b, layout));
    }
    if (primitive == Primitive.COMPARE) {
      Order order = order(path, a, b, layout);
      return new Value.Scalar(
          Term.ite(order.less, Term.of(-1), Term.ite(order.equal, Term.of(0), Term.of(1))));
    }
    Rel rel =
        switch (primitive) {
          case EQUAL -> Rel.EQ;
          case NOT_EQUAL -> Rel.NE;
          case LESS -> Rel.LT;
          case LESS_EQUAL -> Rel.LE;
          case GREATER -> Rel.GT;
          case GREATER_EQUAL -> Rel.GE;
          default -> throw new AssertionError(primitive);
        };
    return new Value.Truth(holds(path, rel, a, b, layout));
  }

  private Formula holds(Path path, Rel rel, Value a, Value b, Layout layout) {
    if (layout.type().equals(Type.INT) || layout.type().equals(Type.CHAR)) {
      return Formula.compare(rel, Value.term(a), Value.term(b));
    }
    // A NaN is neither less than, equal to nor greater than anything.
    if (rel != Rel.EQ && rel != Rel.NE && Types.mentions(layout.type(), Type.FLOAT::equals)) {
      return choice();
    }
    Order order = order(path, a, b, layout);
    return switch (rel) {
      case EQ -> order.equal;
      case NE -> Formula.not(order.equal);
      case LT -> order.less;
      case GE -> Formula.not(order.less);
      case LE -> Formula.or(order.less, order.equal);
      case GT -> Formula.not(Formula.or(order.less, order.equal));
    };
  }

  /** Physical equality, which is structural on constructors without fields. */
  private Formula same(Path path, Value a, Value b, Layout layout) {
    if (isConstant(a)
        || isConstant(b)
        || (layout.type() instanceof Variant variant
            && variant.constructors().stream().allMatch(c -> c.fields().isEmpty()))) {
      return order(path, a, b, layout).equal;
    }
    return choice();
  }

  private static boolean isConstant(Value value) {
    return value instanceof Value.Built built && built.fields().isEmpty();
  }

  private Order order(Path path, Value a, Value b, Layout layout) {
    if (layout instanceof Layout.Product product) {
      List<Value> left = ((Value.Tuple) a).parts();
      List<Value> right = ((Value.Tuple) b).parts();
      Order order = SAME;
      for (int i = left.size() - 1; i >= 0; i--) {
        order = order(path, left.get(i), right.get(i), product.parts().get(i)).then(order);
      }
      return order;
    }
    if (layout instanceof Layout.Scalar && layout.type().equals(Type.BOOL)) {
      Formula x = Value.formula(a);
      Formula y = Value.formula(b);
      return new Order(
          Formula.and(Formula.not(x), y),
          Formula.or(Formula.and(x, y), Formula.and(Formula.not(x), Formula.not(y))));
    }
    if (layout instanceof Layout.Hidden || layout instanceof Layout.Arrow) {
      return Order.unordered(choice());
    }
    return order(path, encoder.packing.pack(a, layout), encoder.packing.pack(b, layout), layout);
  }

  private Order order(Path path, Value.Packed a, Value.Packed b, Layout layout) {
    if (layout instanceof Layout.Sum sum) {
      return sums(path, a, b, sum);
    }
    if (layout instanceof Layout.Scalar scalar && scalar.sort().equals(Sort.INT)) {
      return Order.of(a.lastTerm(), b.lastTerm());
    }
    if (layout instanceof Layout.Reference) {
      return Order.unordered(
          Formula.and(
              layout.type() instanceof Type.Array
                  ? Formula.equal(a.lastTerm(), b.lastTerm())
                  : Formula.TRUE,
              choice()));
    }
    Formula agree =
        Formula.and(
            IntStream.range(0, a.terms().size())
                .mapToObj(i -> Formula.equal(a.terms().get(i), b.terms().get(i)))
                .toList());
    if (layout instanceof Layout.Summary summary) {
      path.assume(Formula.and(Ranges.natural(a.lastTerm()), Ranges.natural(b.lastTerm())));
      boolean bareLeaves =
          summary.type().constructors().stream()
              .allMatch(c -> Variants.hasChildren(c) || c.fields().isEmpty());
      Formula leaves =
          bareLeaves
              ? Formula.or(
                  Formula.equal(a.lastTerm(), Term.of(0)), Formula.equal(b.lastTerm(), Term.of(0)))
              : Formula.FALSE;
      return Order.unordered(Formula.and(agree, Formula.or(leaves, choice())));
    }
    if (layout instanceof Layout.Text) {
      // There is only one empty string.
      Formula empty =
          Formula.and(
              Formula.equal(a.lastTerm(), Term.of(0)), Formula.equal(b.lastTerm(), Term.of(0)));
      return Order.unordered(Formula.or(agree, empty));
    }
    return Order.unordered(agree);
  }

  private Order sums(Path path, Value.Packed a, Value.Packed b, Layout.Sum layout) {
    List<Variant.Constructor> constructors = layout.type().constructors();
    Term tagA = a.terms().get(0);
    Term tagB = b.terms().get(0);
    List<Value.Packed> left = a.after(1).split(layout.cases());
    List<Value.Packed> right = b.after(1).split(layout.cases());
    List<Formula> less = new ArrayList<>();
    List<Formula> equal = new ArrayList<>();
    for (Variant.Constructor constructor : constructors) {
      int i = constructor.index();
      Layout.Product fields = layout.cases().get(i);
      Order inner =
          order(
              path,
              Packing.unpack(left.get(i), fields),
              Packing.unpack(right.get(i), fields),
              fields);
      Formula both = Formula.and(Formula.equal(tagA, Term.of(i)), Formula.equal(tagB, Term.of(i)));
      less.add(Formula.and(both, inner.less));
      equal.add(Formula.implies(both, inner.equal));
    }
    Formula same = Formula.and(Formula.equal(tagA, tagB), Formula.and(equal));
    if (layout.type().style() == Variant.Style.EXCEPTION) {
      // The places in an Assert_failure or a Match_failure are not kept.
      return Order.unordered(Formula.and(same, choice()));
    }
    return new Order(
        Formula.or(
            Formula.compare(Rel.LT, rank(tagA, constructors), rank(tagB, constructors)),
            Formula.or(less)),
        same);
  }

  /** Constructors without fields come before those with fields. */
  private static Term rank(Term tag, List<Variant.Constructor> constructors) {
    Formula boxed =
        Formula.or(
            constructors.stream()
                .filter(c -> !c.fields().isEmpty())
                .map(c -> Formula.equal(tag, Term.of(c.index())))
                .toList());
    return Term.ite(boxed, tag.plus(Term.of(constructors.size())), tag);
  }
}
