package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.Locale;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/** The limits on a program. They keep the time and memory of compilation bounded. */
public enum Limit {
  TOKENS(500_000, "The program has more than %s tokens"),
  NESTING(10_000, "The program is nested more than %s levels deep"),
  TYPE_SIZE(10_000, "A type here has grown to more than %s parts"),
  TYPE_WORK(20_000_000, "The types of the program have grown to more than %s parts in all"),
  COPIES(
      20_000,
      "The polymorphic definitions need more than %s copies, one for each type at which they are"
          + " used"),
  APPLICATIONS(20_000, "The program uses functors and signatures more than %s times"),
  PATTERN_TESTS(50_000, "This pattern needs more than %s tests"),
  VARIABLES(1_000_000, "The program has more than %s intermediate values once it is compiled");

  private final int maximum;
  private final String message;

  Limit(int maximum, String message) {
    this.maximum = maximum;
    this.message = message;
  }

  public int maximum() {
    return maximum;
  }

  /** Refuses the program if a count is past this limit. */
  public void check(int count, Span span) {
    if (count > maximum) {
      throw exceeded(span);
    }
  }

  public BadInput exceeded(Span span) {
    String figure = String.format(Locale.ROOT, "%,d", maximum);
    return new BadInput(
        Diagnostic.Kind.LIMIT, span, message.replace("%s", figure) + ", which is the limit.");
  }
}
