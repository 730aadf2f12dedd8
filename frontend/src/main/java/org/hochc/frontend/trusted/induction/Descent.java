package org.hochc.frontend.trusted.induction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;

/**
 * Says when a call may be unfolded. A function that need not end could have an equation such as
 * {@code f x = f x + 1}, from which anything follows. So a function is taken to satisfy its
 * equation only where each recursive call that it reaches is smaller, and elsewhere to be what the
 * program computes, if anything. That defines it by well-founded recursion, whatever the ranks are.
 */
public final class Descent {
  private final Forms forms;
  private final Map<Equation, List<Form>> ranks;
  private final Map<Equation, Set<Equation>> callees = new HashMap<>();
  private final Map<Head.Call, Form> guards = new HashMap<>();

  /**
   * A rank is one integer form of a function's parameters, or some parameters that are data. Any
   * other is ignored.
   */
  public Descent(Forms forms, Map<Equation, List<Form>> ranks) {
    this.forms = forms;
    this.ranks =
        ranks.entrySet().stream()
            .filter(rank -> isOfParameters(rank.getValue(), rank.getKey()))
            .collect(
                Collectors.toUnmodifiableMap(
                    Map.Entry::getKey, rank -> List.copyOf(rank.getValue())));
  }

  /** A rank that read a call or another unknown would make the definition circular or ambiguous. */
  private static boolean isOfParameters(List<Form> rank, Equation function) {
    return rank.stream()
        .flatMap(form -> form.parts().stream())
        .allMatch(
            part ->
                part.kind() != Head.Kind.CALL
                    && part.kind() != Head.Kind.ABSENT
                    && (part.kind() != Head.Kind.UNKNOWN || function.parameters().contains(part)));
  }

  /** The rank of a call's function, at its arguments. */
  public List<Form> rankOf(Form call) {
    Equation function = ((Head.Call) call.head()).function();
    return ranks.getOrDefault(function, List.of()).stream()
        .map(part -> forms.substitute(part, function.parameters(), call.arguments()))
        .toList();
  }

  /** The condition under which a call equals its body. */
  public Form guard(Form call) {
    Head.Call head = (Head.Call) call.head();
    Equation function = head.function();
    Form guard =
        guards.computeIfAbsent(
            head,
            key ->
                descends(function.body().outcome().of(head.aspect()), function, new HashMap<>()));
    return forms.substitute(guard, function.parameters(), call.arguments());
  }

  private Form descends(Form form, Equation caller, Map<Form, Form> known) {
    Form guard = known.get(form);
    if (guard != null) {
      return guard;
    }
    List<Form> inner = form.arguments().stream().map(a -> descends(a, caller, known)).toList();
    guard =
        form.kind() == Head.Kind.IF
            ? forms.and(inner.get(0), forms.choose(form.argument(0), inner.get(1), inner.get(2)))
            : inner.stream().reduce(forms.truth(true), forms::and);
    if (form.head() instanceof Head.Call call && reaches(call.function(), caller)) {
      guard = forms.and(guard, smaller(rankOf(form), ranks.getOrDefault(caller, List.of())));
    }
    known.put(form, guard);
    return guard;
  }

  /** Whether a function calls another, at any depth. */
  public boolean reaches(Equation from, Equation to) {
    return callees.computeIfAbsent(from, key -> key.body().callees()).contains(to);
  }

  /**
   * A condition under which one rank is below another, in a well-founded order: a smaller number
   * than a natural one, or data of which each is the same or a part, and one is a part.
   */
  public Form smaller(List<Form> later, List<Form> earlier) {
    if (later.size() != earlier.size()
        || later.equals(earlier)
        || isNumber(later) != isNumber(earlier)) {
      return forms.truth(false);
    }
    if (isNumber(earlier)) {
      return forms.and(
          forms.not(forms.less(earlier.get(0), forms.number(0))),
          forms.less(later.get(0), earlier.get(0)));
    }
    Form all = forms.truth(true);
    for (int i = 0; i < later.size(); i++) {
      all = forms.and(all, within(later.get(i), earlier.get(i)));
    }
    return all;
  }

  public static boolean isNumber(List<Form> rank) {
    return rank.size() == 1 && rank.get(0).type().equals(Type.INT);
  }

  private Form within(Form part, Form whole) {
    if (part.equals(whole)) {
      return forms.truth(true);
    }
    if (!TypeContents.hasFiniteParts(whole.type())) {
      // A part of a cyclic value need not be smaller.
      return forms.truth(false);
    }
    if (part.head() instanceof Head.Select select) {
      return forms.and(
          within(part.argument(0), whole), forms.is(select.constructor(), part.argument(0)));
    }
    return part.kind() == Head.Kind.PROJECT ? within(part.argument(0), whole) : forms.truth(false);
  }
}
