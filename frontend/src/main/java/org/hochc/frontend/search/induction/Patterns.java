package org.hochc.frontend.search.induction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.ir.Primitive;

/** Pattern matching on forms, and the calls in them. */
final class Patterns {
  private Patterns() {}

  /** The values of a pattern's unknowns at which it is a form, given those of some. */
  static Optional<Map<Form, Form>> match(Form pattern, Form form, Map<Form, Form> given) {
    Map<Form, Form> values = new LinkedHashMap<>(given);
    return matches(pattern, form, values) ? Optional.of(values) : Optional.empty();
  }

  private static boolean matches(Form pattern, Form form, Map<Form, Form> values) {
    if (!pattern.type().equals(form.type())) {
      return false;
    }
    if (pattern.kind() == Head.Kind.UNKNOWN) {
      return values.computeIfAbsent(pattern, unknown -> form).equals(form);
    }
    if (!pattern.head().equals(form.head())) {
      return false;
    }
    for (int i = 0; i < pattern.arguments().size(); i++) {
      if (!matches(pattern.argument(i), form.argument(i), values)) {
        return false;
      }
    }
    return true;
  }

  static boolean is(Primitive primitive, Form form) {
    return form.head() instanceof Head.Operation operation && operation.primitive() == primitive;
  }

  static boolean isNegation(Form form) {
    return form.kind() == Head.Kind.IF && form.argument(1).is(false) && form.argument(2).is(true);
  }

  /** A truth value without the negation around it, if it has one. */
  static Form atomOf(Form literal) {
    return isNegation(literal) ? literal.argument(0) : literal;
  }

  /** The parts that are evaluated whichever way the conditions go, the innermost first. */
  static Set<Form> exposed(List<Form> forms) {
    Set<Form> parts = new LinkedHashSet<>();
    forms.forEach(form -> expose(form, parts));
    return parts;
  }

  private static void expose(Form form, Set<Form> parts) {
    if (!parts.contains(form)) {
      (form.kind() == Head.Kind.IF ? List.of(form.argument(0)) : form.arguments())
          .forEach(argument -> expose(argument, parts));
      parts.add(form);
    }
  }

  /** The calls among some forms. */
  static List<Form> calls(Iterable<Form> forms) {
    List<Form> calls = new ArrayList<>();
    forms.forEach(
        form -> {
          if (form.kind() == Head.Kind.CALL) {
            calls.add(form);
          }
        });
    return calls;
  }

  /** The first condition to be evaluated. */
  static Form atomIn(Form choice) {
    return choice.kind() == Head.Kind.IF ? atomIn(choice.argument(0)) : choice;
  }
}
