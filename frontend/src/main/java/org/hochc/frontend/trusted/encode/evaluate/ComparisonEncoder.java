package org.hochc.frontend.trusted.encode.evaluate;

import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/** OCaml's comparisons, from the order that a layout gives. */
final class ComparisonEncoder {
  private ComparisonEncoder() {}

  static Symbolic compare(Path path, Symbolic a, Symbolic b, Layout layout) {
    Order order = order(path, a, b, layout);
    return new Symbolic.Scalar(
        Term.ite(order.less(), Term.of(-1), Term.ite(order.equal(), Term.of(0), Term.of(1))));
  }

  static Formula holds(Path path, Formula.Rel rel, Symbolic a, Symbolic b, Layout layout) {
    if (layout.type().equals(Type.INT) || layout.type().equals(Type.CHAR)) {
      return Formula.compare(rel, Symbolic.term(a), Symbolic.term(b));
    }
    // A NaN is neither less than, equal to nor greater than anything.
    if (rel != Formula.Rel.EQ
        && rel != Formula.Rel.NE
        && TypeContents.mentions(layout.type(), Type.FLOAT::equals)) {
      return Symbolic.choice();
    }
    Order order = order(path, a, b, layout);
    return switch (rel) {
      case EQ -> order.equal();
      case NE -> Formula.not(order.equal());
      case LT -> order.less();
      case GE -> Formula.not(order.less());
      case LE -> Formula.or(order.less(), order.equal());
      case GT -> Formula.not(Formula.or(order.less(), order.equal()));
    };
  }

  /** Physical equality, which is structural on constructors without fields. */
  static Formula same(Path path, Symbolic a, Symbolic b, Layout layout) {
    if (isConstant(a)
        || isConstant(b)
        || (layout.type() instanceof Variant variant
            && variant.constructors().stream().allMatch(c -> c.fields().isEmpty()))) {
      return order(path, a, b, layout).equal();
    }
    return Symbolic.choice();
  }

  private static Order order(Path path, Symbolic a, Symbolic b, Layout layout) {
    path.assume(Formula.and(layout.evident(a), layout.evident(b)));
    return layout.compare(a, b);
  }

  private static boolean isConstant(Symbolic value) {
    return value instanceof Symbolic.Built built && built.fields().isEmpty();
  }
}
