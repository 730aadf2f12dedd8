package org.hochc.api;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.verdict.Unsafe;

/**
 * Turns the driver's findings, diagnostics and notices into the API's verdicts and warnings. It
 * leaves the definite verdicts to {@link Conclusions}.
 */
final class Verdicts {
  private Verdicts() {}

  /** An unknown that has no place of its own names the {@code subject}. */
  static Verdict of(
      Finding finding,
      Optional<Span> subject,
      Supplier<Verdict> safe,
      Function<Unsafe, Verdict> unsafe) {
    return switch (finding.kind()) {
      case PROVED, EVIDENT -> safe.get();
      case FAILED -> unsafe.apply(((Finding.Failed) finding).evidence());
      case OPEN -> {
        Finding.Open open = (Finding.Open) finding;
        yield new Verdict.Unknown(
            reason(open.reason()),
            open.explanation(),
            open.advice(),
            open.place().or(() -> subject).map(Place::of));
      }
      case UNSUPPORTED -> {
        Finding.Unsupported unsupported = (Finding.Unsupported) finding;
        yield new Verdict.Unknown(
            Verdict.Reason.NOT_SUPPORTED,
            unsupported.reason(),
            "hide it behind a signature, or check it through a function that calls it",
            Optional.of(Place.of(unsupported.place())));
      }
      case ABORTED -> {
        Verdict why = Supervisor.verdictFor(((Finding.Aborted) finding).cause());
        yield why instanceof Verdict.Unknown open
            ? new Verdict.Unknown(
                open.reason(), open.explanation(), open.advice(), subject.map(Place::of))
            : why;
      }
    };
  }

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
