package org.hochc.frontend.present.advice;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.hochc.core.logic.Formula;
import org.hochc.frontend.trusted.run.caller.BrokenType;
import org.hochc.frontend.trusted.run.machine.ValueText;
import org.hochc.frontend.trusted.run.predicate.PredicateText;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/** Says what broke a specification or a contract, and which part of it. */
public final class BrokenTypeText {
  private static final int LONGEST_VALUE = 200;

  private BrokenTypeText() {}

  /** Such as {@code the result is -1, which breaks r > x, where r = -1 and x = 0}. */
  public static String of(BrokenType broken) {
    String subject =
        switch (broken.role()) {
          case RESULT -> "the result is ";
          case ARGUMENT -> "a function from outside is called on ";
        };
    return subject
        + ValueText.brief(LONGEST_VALUE).source(broken.value(), broken.type())
        + ", which breaks "
        + broken
            .formula()
            .map(part -> withValues(part, broken.scope()))
            .or(broken::code)
            .orElse("its type");
  }

  private static String withValues(Formula part, Valuation scope) {
    Map<String, String> values = new LinkedHashMap<>();
    String text =
        new PredicateText(
                variable -> {
                  Valuation.Bound bound = scope.get(variable);
                  values.put(
                      variable.name(),
                      ValueText.brief(LONGEST_VALUE).source(bound.value(), bound.type()));
                  return PredicateText.measure(variable.name(), bound.type());
                })
            .formula(part);
    StringJoiner where = new StringJoiner(" and ", ", where ", "");
    values.forEach((name, value) -> where.add(name + " = " + value));
    return values.isEmpty() ? text : text + where;
  }
}
