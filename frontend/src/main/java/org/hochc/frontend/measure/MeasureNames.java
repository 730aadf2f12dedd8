package org.hochc.frontend.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;
import org.hochc.frontend.pure.Equation;
import org.hochc.frontend.pure.Form;
import org.hochc.frontend.pure.Head;
import org.hochc.frontend.pure.Outcome;
import org.hochc.frontend.pure.Theory;

/** What the program calls a measure: the function that gives it when applied to the data. */
final class MeasureNames {
  /** The functions that just call another, by that call on the hole. */
  private final Map<Form, String> wrappers = new HashMap<>();

  MeasureNames(Theory theory, Function<Type, Form> holes) {
    for (Equation helper : theory.helpers()) {
      List<Form> parameters = helper.parameters();
      if (parameters.size() == 1 && helper.isFirstOrder() && helper.body().exact()) {
        Form call = theory.forms().call(helper, List.of(holes.apply(parameters.get(0).type())));
        wrappers.putIfAbsent(theory.forms().unfold(call), helper.name());
      }
    }
  }

  /** The name, or the empty string. */
  String of(Form measure, Form hole) {
    if (measure.head() instanceof Head.Call call
        && call.aspect() == Outcome.Aspect.RESULT
        && call.function().isFirstOrder()
        && measure.arguments().equals(List.of(hole))) {
      return call.function().name();
    }
    if (measure.head() instanceof Head.Select select
        && select.constructor().type().style() == Variant.Style.LIST
        && measure.argument(0).equals(hole)) {
      return "List.hd";
    }
    return wrappers.getOrDefault(measure, "");
  }
}
