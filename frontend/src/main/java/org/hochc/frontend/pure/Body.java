package org.hochc.frontend.pure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Variable;

/**
 * What a function, or a whole run, does.
 *
 * @param exact whether the outcome says it all: no step was impure or beyond the forms. Any other
 *     step gives a new unknown
 * @param computed the calls, constructions and operations, also those whose results go unused
 * @param holders a variable of the program that holds each form
 * @param calls where each call is made, the innermost application first
 */
public record Body(
    Outcome outcome,
    boolean exact,
    List<Form> computed,
    Map<Form, Variable> holders,
    Map<Form, List<Site>> calls) {
  /** An application in the program, with the variables of its function that hold each form. */
  public record Site(Expr.Apply application, Map<Form, Variable> scope) {}

  Body map(UnaryOperator<Form> change) {
    return new Body(
        outcome.map(change),
        exact,
        computed.stream().map(change).toList(),
        rekeyed(holders, change),
        rekeyed(calls, change));
  }

  private static <V> Map<Form, V> rekeyed(Map<Form, V> map, UnaryOperator<Form> change) {
    Map<Form, V> result = new LinkedHashMap<>();
    map.forEach((form, value) -> result.putIfAbsent(change.apply(form), value));
    return result;
  }
}
