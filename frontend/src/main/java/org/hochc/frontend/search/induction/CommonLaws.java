package org.hochc.frontend.search.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * The laws that functions often obey: an accumulator can be taken out, and a call on two lists
 * joined is made of the calls on each. Those that are proved serve as rules.
 */
final class CommonLaws {
  /** A call, and what it may be equal to. */
  record Law(Form pattern, List<Form> replacements) {}

  private record Monoid(Form unit, BinaryOperator<Form> join) {}

  private final Forms forms;
  private final Descent descent;
  private final Map<Type, Equation> appends;

  CommonLaws(Forms forms, Descent descent, Map<Type, Equation> appends) {
    this.forms = forms;
    this.descent = descent;
    this.appends = appends;
  }

  private List<Monoid> monoids(Type type) {
    Equation append = appends.get(type);
    if (append != null) {
      Form nil = forms.construct(((Variant) type).constructors().get(0), List.of());
      return List.of(new Monoid(nil, (a, b) -> forms.call(append, List.of(a, b))));
    }
    if (type.equals(Type.INT)) {
      return List.of(
          new Monoid(forms.number(0), forms::plus),
          new Monoid(
              forms.number(1), (a, b) -> forms.operation(Primitive.MULTIPLY, List.of(a, b), type)));
    }
    return type.equals(Type.BOOL)
        ? List.of(
            new Monoid(forms.truth(true), forms::and), new Monoid(forms.truth(false), forms::or))
        : List.of();
  }

  /** That the empty list is a unit of appending, which is associative. */
  List<Law> ofAppend(Type list) {
    Monoid monoid = monoids(list).get(0);
    BinaryOperator<Form> join = monoid.join();
    Form a = forms.unknown("a", list);
    Form b = forms.unknown("b", list);
    Form c = forms.unknown("c", list);
    return List.of(
        new Law(join.apply(a, monoid.unit()), List.of(a)),
        new Law(join.apply(join.apply(a, b), c), List.of(join.apply(a, join.apply(b, c)))));
  }

  /** A call of a function on new unknowns. */
  Form anyCall(Equation function) {
    return forms.call(
        function, function.parameters().stream().map(p -> forms.unknown("x", p.type())).toList());
  }

  /** For each argument that could be an accumulator, the call from its unit joined with it. */
  List<Law> accumulating(Form call) {
    List<Law> laws = new ArrayList<>();
    for (Form argument : accumulators(call)) {
      List<Form> replacements = new ArrayList<>();
      for (Monoid monoid : monoids(call.type())) {
        replacements.addAll(bothWays(monoid, with(call, argument, monoid.unit()), argument));
      }
      laws.add(new Law(call, replacements));
    }
    return laws;
  }

  private List<Form> accumulators(Form call) {
    List<Form> rank = descent.rankOf(call);
    return call.arguments().stream()
        .filter(argument -> argument.type().equals(call.type()) && argument.size() == 1)
        .filter(argument -> !argument.unknowns().isEmpty())
        .filter(argument -> rank.stream().noneMatch(part -> part.parts().contains(argument)))
        .toList();
  }

  /** The call from a unit, of a law that {@link #accumulating} gave. */
  Optional<Form> fromUnit(RewriteRule rule) {
    return Patterns.calls(rule.replacement().parts()).stream()
        .filter(call -> call.head().equals(rule.pattern().head()))
        .findFirst();
  }

  /**
   * What a call that recurses on a list is: that list, or on two lists joined, made of two calls.
   */
  List<Law> distributing(Form call) {
    List<Form> rank = descent.rankOf(call);
    if (rank.size() != 1 || !appends.containsKey(rank.get(0).type())) {
      return List.of();
    }
    Form list = rank.get(0);
    Form other = forms.unknown("more", list.type());
    Form joined = with(call, list, monoids(list.type()).get(0).join().apply(list, other));
    List<Form> seconds =
        Stream.concat(
                Stream.of(with(call, list, other)),
                accumulators(call).stream().map(a -> with(with(call, list, other), a, call)))
            .toList();
    List<Form> results = new ArrayList<>(seconds.subList(1, seconds.size()));
    accumulators(call).forEach(a -> results.add(with(call, a, seconds.get(0))));
    monoids(call.type()).forEach(m -> results.addAll(0, bothWays(m, call, seconds.get(0))));
    Form raises = forms.aspect(call, Outcome.Aspect.RAISES);
    return List.of(
        new Law(call, list.type().equals(call.type()) ? List.of(list) : List.of()),
        new Law(joined, results),
        new Law(
            forms.aspect(joined, Outcome.Aspect.RAISES),
            forms.unfold(raises).is(false)
                ? List.of()
                : seconds.stream()
                    .map(s -> forms.or(raises, forms.aspect(s, Outcome.Aspect.RAISES)))
                    .toList()));
  }

  private static List<Form> bothWays(Monoid monoid, Form a, Form b) {
    return List.of(monoid.join().apply(a, b), monoid.join().apply(b, a));
  }

  private Form with(Form call, Form argument, Form replacement) {
    return forms.rebuild(
        call, call.arguments().stream().map(a -> a.equals(argument) ? replacement : a).toList());
  }
}
