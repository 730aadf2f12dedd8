package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Unfolds the calls on a constructor until only calls on its fields are left. It takes accumulators
 * out of those, so that they have the shape of the call that it began with.
 */
final class Unrolling {
  private final Forms forms;
  private int fuel = 40;
  private boolean faithful = true;

  Unrolling(Forms forms) {
    this.forms = forms;
  }

  /** Whether every step so far kept the value, so that the function's name still fits. */
  boolean isFaithful() {
    return faithful;
  }

  Form of(Form form) {
    return forms.rewrite(form, this::step);
  }

  private Form step(Form form) {
    if (form.head() instanceof Head.Construct built) {
      return rebuilt(form, built.constructor()).orElse(form);
    }
    if (!(form.head() instanceof Head.Call call) || !call.function().body().exact() || fuel <= 0) {
      return form;
    }
    for (int i = 0; i < form.arguments().size(); i++) {
      Form argument = form.argument(i);
      if (Parameters.isData(argument.type()) && argument.kind() == Head.Kind.IF) {
        fuel--;
        return forms.choose(
            argument.argument(0),
            step(with(form, i, argument.argument(1))),
            step(with(form, i, argument.argument(2))));
      }
      if (Parameters.isData(argument.type()) && argument.kind() == Head.Kind.CONSTRUCT) {
        fuel--;
        return of(fromTheRight(form, argument).orElseGet(() -> forms.unfold(form)));
      }
    }
    return call.aspect() == Outcome.Aspect.RESULT
        ? withoutAccumulator(form, call.function())
        : form;
  }

  /** The value that a constructor is applied to all the fields of, as after {@code b :: rest}. */
  private Optional<Form> rebuilt(Form form, Variant.Constructor constructor) {
    if (form.arguments().isEmpty() || form.argument(0).kind() != Head.Kind.SELECT) {
      return Optional.empty();
    }
    Form whole = form.argument(0).argument(0);
    return whole.type().equals(form.type())
            && form.arguments().equals(forms.fields(constructor, whole))
        ? Optional.of(whole)
        : Optional.empty();
  }

  private Form withoutAccumulator(Form call, Equation function) {
    for (int i : Parameters.accumulators(function)) {
      Form start = call.argument(i);
      if (Parameters.isAdditive(function, i) && !start.equals(forms.number(0))) {
        return forms.plus(start, with(call, i, forms.number(0)));
      }
      if (start.type().equals(Type.BOOL) && start.kind() != Head.Kind.LITERAL) {
        return forms.choose(
            start, with(call, i, forms.truth(true)), with(call, i, forms.truth(false)));
      }
    }
    return call;
  }

  private Form with(Form call, int index, Form argument) {
    List<Form> arguments = new ArrayList<>(call.arguments());
    arguments.set(index, argument);
    return forms.rebuild(call, arguments);
  }

  /**
   * A fold from the left, done from the right. That is the same if the order of the elements does
   * not matter, as for a maximum, and otherwise just another measure.
   */
  private Optional<Form> fromTheRight(Form call, Form data) {
    Head.Call head = (Head.Call) call.head();
    Equation function = head.function();
    List<Integer> accumulators = Parameters.accumulators(function);
    List<Form> children =
        data.arguments().stream().filter(f -> f.type().equals(data.type())).toList();
    if (head.aspect() != Outcome.Aspect.RESULT
        || accumulators.size() != 1
        || children.size() != 1) {
      return Optional.empty();
    }
    int index = accumulators.get(0);
    Type type = call.argument(index).type();
    if (!type.equals(call.type())
        || type.equals(Type.BOOL)
        || Parameters.isAdditive(function, index)) {
      return Optional.empty();
    }
    faithful = false;
    Form sofar = forms.unknown("sofar", type);
    Form step =
        forms.rewrite(
            forms.unfold(with(call, index, sofar)),
            part ->
                Parameters.isCallOf(function, part) && part.type().equals(type)
                    ? part.argument(index)
                    : part);
    Form rest = with(call, call.arguments().indexOf(data), children.get(0));
    return Optional.of(forms.substitute(step, List.of(sofar), List.of(rest)));
  }
}
