package org.hochc.frontend.trusted.equations;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A function of the program at fixed closures, whose captured values are parameters too. It may be
 * recursive, so it is made first and given its body afterwards. It equals only itself.
 */
public final class Equation {
  private final String name;
  private final List<Form> parameters;
  private final Type result;
  private final boolean firstOrder;
  private @Nullable Body body;

  Equation(String name, List<Form> parameters, Type result, boolean firstOrder) {
    this.name = name;
    this.parameters = parameters;
    this.result = result;
    this.firstOrder = firstOrder;
  }

  /** The function that appends two lists, which a proof may use though the program does not. */
  public static Equation append(Forms forms, Variant list) {
    Form front = forms.unknown("front", list);
    Form back = forms.unknown("back", list);
    Equation append = new Equation("@", List.of(front, back), list, true);
    Variant.Constructor cons = list.constructors().get(1);
    Form rest = forms.call(append, List.of(forms.select(cons, 1, front), back));
    Form result =
        forms.choose(
            forms.is(cons, front),
            forms.construct(cons, List.of(forms.select(cons, 0, front), rest)),
            back);
    Form never = forms.truth(false);
    append.define(
        new Body(new Outcome(result, never, never), true, List.of(rest), Map.of(), Map.of()));
    return append;
  }

  /** The function's name in the source. */
  public String name() {
    return name;
  }

  public List<Form> parameters() {
    return parameters;
  }

  public Type result() {
    return result;
  }

  /** Whether the parameters are just those of the source, so that a call reads the same there. */
  public boolean isFirstOrder() {
    return firstOrder;
  }

  public Body body() {
    return Objects.requireNonNull(body);
  }

  void define(Body definition) {
    body = definition;
  }
}
