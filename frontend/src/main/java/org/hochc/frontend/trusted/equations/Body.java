package org.hochc.frontend.trusted.equations;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * The outcome of a function's body, or of a whole run, as forms.
 *
 * @param exact whether the outcome describes it completely. A step that is impure, or that forms
 *     cannot express, gives a new unknown and makes it inexact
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

  /** The functions that it calls, at any depth. */
  public Set<Equation> callees() {
    Set<Equation> seen = new LinkedHashSet<>();
    Deque<Body> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      for (Form form : pending.pop().computed) {
        if (form.head() instanceof Head.Call call && seen.add(call.function())) {
          pending.add(call.function().body());
        }
      }
    }
    return seen;
  }

  /** Whether it is exact, and so is all that it calls. */
  public boolean isWhollyExact() {
    return exact && callees().stream().allMatch(callee -> callee.body().exact());
  }
}
