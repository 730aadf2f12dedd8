package org.hochc.frontend.search.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Type;

/** What the program calls a measure: the function that gives it when applied to the data. */
final class MeasureNames {
  /** The functions that just call another, by that call on the hole. */
  private final Map<Form, String> wrappers = new HashMap<>();

  MeasureNames(Theory theory, Function<Type, Form> holes) {
    for (Equation helper : theory.helpers()) {
      List<Form> parameters = helper.parameters();
      if (parameters.size() == 1 && isNameable(helper)) {
        Form call = theory.forms().call(helper, List.of(holes.apply(parameters.get(0).type())));
        wrappers.putIfAbsent(theory.forms().unfold(call), helper.name());
      }
    }
  }

  /**
   * A measure has a value even where the function raises, so it is then not quite that function.
   */
  private static boolean isNameable(Equation function) {
    return function.isFirstOrder()
        && function.body().exact()
        && function.body().outcome().raises().is(false);
  }

  /** The name, or the empty string. */
  String of(Form measure, Form hole) {
    if (measure.head() instanceof Head.Call call
        && call.aspect() == Outcome.Aspect.RESULT
        && isNameable(call.function())
        && measure.arguments().equals(List.of(hole))) {
      return call.function().name();
    }
    return wrappers.getOrDefault(measure, "");
  }
}
