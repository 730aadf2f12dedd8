package org.hochc.api;

import java.util.Optional;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Notice;

/** Puts what the stages found in the terms of the API. */
final class Verdicts {
  private Verdicts() {}

  static Verdict invalid(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    return new Verdict.Invalid(
        Verdict.Fault.valueOf(diagnostic.kind().name()),
        span.source().name(),
        span.source().text().isEmpty() ? Optional.empty() : Optional.of(Place.of(span)),
        diagnostic.message());
  }

  static Warning warning(Notice notice) {
    return new Warning(
        Warning.Kind.valueOf(notice.kind().name()), notice.message(), Place.of(notice.span()));
  }

  static Verdict.Reason reason(Outcome.Reason reason) {
    return switch (reason) {
      case TIMEOUT -> Verdict.Reason.TIMEOUT;
      case NOT_TYPABLE -> Verdict.Reason.NOT_TYPABLE;
      case SOLVER_GAVE_UP -> Verdict.Reason.SOLVER_GAVE_UP;
      case OUT_OF_MEMORY -> Verdict.Reason.OUT_OF_MEMORY;
      case OUT_OF_STACK -> Verdict.Reason.OUT_OF_STACK;
    };
  }
}
