package org.hochc.frontend.trusted.modular;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;

/**
 * A comparison of a function's integer result with a constant, plus one of its integer parameters.
 *
 * @param parameter its position, if there is one
 */
public record ResultBound(Formula.Rel relation, Optional<Integer> parameter, int constant) {
  /** The type of a function that never raises, and whose result keeps some bounds. */
  static Refined typeOf(Expr.Lambda function, Collection<ResultBound> bounds) {
    List<Refined> parameters =
        function.parameters().stream().map(each -> Refined.plain(each.type())).toList();
    Refined.Value result = (Refined.Value) Refined.plain(function.body().type());
    List<Formula> kept = new ArrayList<>();
    for (ResultBound bound : bounds) {
      Term constant = Term.of(bound.constant());
      kept.add(
          Formula.compare(
              bound.relation(),
              integer(result),
              bound
                  .parameter()
                  .map(i -> integer(parameters.get(i)).plus(constant))
                  .orElse(constant)));
    }
    return Refined.function(
        parameters, new Refined.Value(result.type(), result.variable(), Formula.and(kept)));
  }

  private static Term integer(Refined value) {
    if (!value.type().equals(Type.INT)) {
      throw new IllegalArgumentException("only an integer has bounds");
    }
    return ((Refined.Value) value).variable();
  }
}
