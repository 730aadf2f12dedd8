package org.hochc.frontend.verify;

import java.util.List;
import java.util.Map;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.source.Span;
import org.hochc.frontend.refute.Counterexample;

/** What is known of a program, with the evidence for it. */
public sealed interface Verdict {
  /** No run fails. The types are those of the top-level functions, by name and in order. */
  record Safe(Evidence evidence, Map<String, String> types) implements Verdict {}

  /** A run fails. The assertions are listed only on request. */
  record Unsafe(Counterexample counterexample, List<Assertion> assertions) implements Verdict {}

  /** Neither was shown: why, and what the user can try. Assertions are listed only on request. */
  record Unknown(Outcome.Reason kind, String reason, String advice, List<Assertion> assertions)
      implements Verdict {}

  /** Why a program is safe. */
  sealed interface Evidence {}

  /** The checker accepted types for the named view of the program. */
  record Typed(String view, Certificate certificate) implements Evidence {}

  /** The program has finitely many runs, and the interpreter made them all. */
  record Exhausted() implements Evidence {}

  /** What is known of one {@code assert} of a program that was not proved as a whole. */
  record Assertion(Span span, Status status) {}

  /** Whether an assertion holds in every run that reaches it. */
  enum Status {
    PROVED,
    FAILS,
    UNKNOWN
  }
}
