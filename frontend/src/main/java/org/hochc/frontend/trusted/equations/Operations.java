package org.hochc.frontend.trusted.equations;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.TypeContents;

/** The primitives that are functions of their operands, as forms. */
final class Operations {
  private Operations() {}

  /** The result of an operation; none for any that is not listed here, which is the safe answer. */
  static Optional<Form> apply(
      Forms forms, Expr.Operation operation, List<Form> operands, boolean unbounded) {
    Primitive primitive = operation.primitive();
    if (!unbounded && primitive.mayWrap()) {
      return Optional.empty();
    }
    return switch (primitive) {
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          MODULO,
          BIT_AND,
          BIT_OR,
          BIT_XOR,
          ARRAY_LENGTH,
          CHAR_CODE,
          CHAR_OF_CODE,
          STRING_LENGTH,
          STRING_GET,
          STRING_CONCAT,
          STRING_SUB,
          STRING_OF_INT ->
          Optional.of(forms.operation(primitive, operands, operation.type()));
      case NEGATE -> Optional.of(forms.minus(forms.number(0), operands.get(0)));
      case NOT -> Optional.of(forms.not(operands.get(0)));
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE ->
          TypeContents.isPlainData(operands.get(0).type())
              ? Optional.of(compare(forms, primitive, operands.get(0), operands.get(1)))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  private static Form compare(Forms forms, Primitive primitive, Form a, Form b) {
    return switch (primitive) {
      case EQUAL -> forms.equal(a, b);
      case NOT_EQUAL -> forms.not(forms.equal(a, b));
      case LESS -> forms.less(a, b);
      case LESS_EQUAL -> forms.not(forms.less(b, a));
      case GREATER -> forms.less(b, a);
      case GREATER_EQUAL -> forms.not(forms.less(a, b));
      default ->
          forms.choose(
              forms.equal(a, b),
              forms.number(0),
              forms.choose(forms.less(a, b), forms.number(-1), forms.number(1)));
    };
  }
}
