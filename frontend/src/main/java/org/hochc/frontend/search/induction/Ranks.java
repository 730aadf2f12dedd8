package org.hochc.frontend.search.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Guesses a rank for each recursive function: an argument, or a difference, that gets smaller at
 * its recursive calls.
 */
final class Ranks {
  private Ranks() {}

  static Descent of(Theory theory) {
    Descent unranked = new Descent(theory.forms(), Map.of());
    Map<Equation, List<Form>> ranks = new HashMap<>();
    for (Equation function : theory.equations()) {
      List<Form> calls =
          Patterns.calls(function.body().computed()).stream()
              .filter(call -> unranked.reaches(((Head.Call) call.head()).function(), function))
              .toList();
      List<Form> own =
          calls.stream()
              .filter(call -> ((Head.Call) call.head()).function().equals(function))
              .toList();
      candidates(function, theory.forms()).stream()
          .filter(
              rank ->
                  own.stream()
                      .allMatch(call -> falls(rank, function, call, unranked, theory.forms())))
          .findFirst()
          .ifPresent(rank -> ranks.put(function, rank));
    }
    return new Descent(theory.forms(), ranks);
  }

  /** Each parameter that is taken apart, then all of them, then each difference that is tested. */
  private static List<List<Form>> candidates(Equation function, Forms forms) {
    List<Form> parts =
        Stream.of(function.body().outcome().result(), function.body().outcome().raises())
            .flatMap(body -> body.parts().stream())
            .toList();
    List<Form> data =
        function.parameters().stream()
            .filter(parameter -> parameter.type() instanceof Variant)
            .filter(
                p ->
                    parts.stream()
                        .anyMatch(f -> f.kind() == Head.Kind.SELECT && f.argument(0).equals(p)))
            .toList();
    List<List<Form>> candidates = new ArrayList<>(data.stream().map(List::of).toList());
    candidates.add(data);
    for (Form test : parts) {
      if ((Patterns.is(Primitive.LESS, test) || Patterns.is(Primitive.EQUAL, test))
          && test.argument(0).type().equals(Type.INT)
          && Patterns.calls(test.parts()).isEmpty()) {
        candidates.add(
            List.of(Sums.normal(forms, forms.minus(test.argument(0), test.argument(1)))));
        candidates.add(
            List.of(Sums.normal(forms, forms.minus(test.argument(1), test.argument(0)))));
      }
    }
    return candidates;
  }

  private static boolean falls(
      List<Form> rank, Equation function, Form call, Descent order, Forms forms) {
    List<Form> next =
        rank.stream()
            .map(part -> forms.substitute(part, function.parameters(), call.arguments()))
            .toList();
    if (!Descent.isNumber(rank)) {
      return !order.smaller(next, rank).is(false);
    }
    return Forms.numberIn(Sums.normal(forms, forms.minus(next.get(0), rank.get(0))))
        .filter(change -> change.signum() < 0)
        .isPresent();
  }
}
