package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;

/**
 * Reads {@code let* p = a and* q = b in c} as {@code ( let* ) (( and* ) a b) (fun (p, q) -> c)}.
 */
final class BindingOperators {
  private BindingOperators() {}

  /** Each operand comes after the operator at its index. */
  static Expression expand(
      List<Name> operators, List<Item.Definition> operands, Expression body, Span span) {
    Pattern pattern = operands.get(0).pattern();
    Expression value = operands.get(0).value();
    for (int i = 1; i < operands.size(); i++) {
      Item.Definition next = operands.get(i);
      pattern =
          new Pattern.Tuple(
              List.of(pattern, next.pattern()), pattern.span().to(next.pattern().span()));
      value = fromLeftToRight(operators.get(i), value, next.value());
    }
    // OCaml reports a pattern that does not match at the body.
    Expression.Parameter parameter =
        new Expression.Parameter(Label.NONE, pattern, Optional.empty(), pattern.span());
    return ExpressionReader.call(
        operators.get(0), span, value, new Expression.Fun(List.of(parameter), body, body.span()));
  }

  /** Unlike arguments, these operands are evaluated in order, as a matched tuple is. */
  private static Expression fromLeftToRight(Name operator, Expression left, Expression right) {
    Span span = left.span().to(right.span());
    Pattern names =
        new Pattern.Tuple(
            List.of(
                new Pattern.Named("left", left.span()), new Pattern.Named("right", right.span())),
            span);
    Expression call =
        ExpressionReader.call(
            operator,
            span,
            ExpressionReader.identifier(Name.of("left", left.span())),
            ExpressionReader.identifier(Name.of("right", right.span())));
    return new Expression.Match(
        new Expression.Tuple(List.of(left, right), span),
        List.of(new Expression.Arm(names, Optional.empty(), call)),
        span);
  }
}
