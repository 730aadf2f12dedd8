package org.hochc.frontend.trusted.ocaml.lower;

import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;

/** The patterns that are decided by one test: a constant, a range, or the length of an array. */
final class SingleTest {
  private SingleTest() {}

  static Operand condition(Operand subject, TypedPattern head, Span span, Steps steps) {
    if (head instanceof TypedPattern.Literal literal) {
      if (literal.value() instanceof Constant.Bool truth) {
        return truth.value() ? subject : steps.operation(Primitive.NOT, Type.BOOL, span, subject);
      }
      return steps.operation(Primitive.EQUAL, Type.BOOL, span, subject, literal.value());
    }
    if (!(head instanceof TypedPattern.Range range)) {
      return steps.operation(
          Primitive.EQUAL,
          Type.BOOL,
          span,
          steps.operation(Primitive.ARRAY_LENGTH, Type.INT, span, subject),
          Constant.of(head.parts().size()));
    }
    if (range.first() == range.last()) {
      return steps.operation(
          Primitive.EQUAL, Type.BOOL, span, subject, new Constant.Char(range.first()));
    }
    Operand above =
        steps.operation(
            Primitive.GREATER_EQUAL, Type.BOOL, span, subject, new Constant.Char(range.first()));
    Operand below =
        steps.operation(
            Primitive.LESS_EQUAL, Type.BOOL, span, subject, new Constant.Char(range.last()));
    return steps.bind("", new Expr.If(above, below, Constant.FALSE, Type.BOOL));
  }

  /** Whether every value that passes the test of {@code inner} passes that of {@code outer}. */
  static boolean covers(TypedPattern outer, TypedPattern inner) {
    return switch (outer.kind()) {
      case ANY -> true;
      case RANGE -> {
        TypedPattern.Range wide = (TypedPattern.Range) outer;
        yield inner instanceof TypedPattern.Range narrow
            && wide.first() <= narrow.first()
            && narrow.last() <= wide.last();
      }
      case ARRAY_OF ->
          inner instanceof TypedPattern.ArrayOf && outer.parts().size() == inner.parts().size();
      case LITERAL ->
          inner instanceof TypedPattern.Literal literal
              && areEqual(((TypedPattern.Literal) outer).value(), literal.value());
      case BIND, TUPLE, RECORD_OF, CONSTRUCT, OR, TAG, LAZY -> false;
    };
  }

  private static boolean areEqual(Constant left, Constant right) {
    return (left instanceof Constant.Real x && right instanceof Constant.Real y)
        ? x.value() == y.value()
        : left.equals(right);
  }

  static boolean overlap(TypedPattern first, TypedPattern second) {
    return first instanceof TypedPattern.Range left
        && second instanceof TypedPattern.Range right
        && left.first() <= right.last()
        && right.first() <= left.last();
  }
}
