package org.hochc.frontend.search.driver;

import java.util.Optional;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.run.caller.FailingRun;

/** What is known of a question about a program, with the evidence for it. */
public sealed interface Finding {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    PROVED,
    EXHAUSTED,
    INFALLIBLE,
    FAILED,
    OPEN,
    UNSUPPORTED,
    ABORTED
  }

  Kind kind();

  /** Whether no run fails. */
  default boolean isSafe() {
    return switch (kind()) {
      case PROVED, EXHAUSTED, INFALLIBLE -> true;
      case FAILED, OPEN, UNSUPPORTED, ABORTED -> false;
    };
  }

  /** The checker accepted types for a view of the program. */
  record Proved(View view, Certificate certificate) implements Finding {
    @Override
    public Kind kind() {
      return Kind.PROVED;
    }
  }

  /** The program has finitely many runs, and the interpreter made them all. */
  record Exhausted() implements Finding {
    @Override
    public Kind kind() {
      return Kind.EXHAUSTED;
    }
  }

  /** Nothing that can fail is reached, except under a handler that catches it. */
  record Infallible() implements Finding {
    @Override
    public Kind kind() {
      return Kind.INFALLIBLE;
    }
  }

  /** The answer depends on what is not supported. */
  record Unsupported(String reason, Span place) implements Finding {
    /** For a proof about state, which leaves out the calls of an export that has no code. */
    static Unsupported without(Interface.Omitted omitted) {
      return new Unsupported(
          "It uses state that "
              + omitted.signature().name()
              + " might change, which is not checked. "
              + omitted.reason(),
          omitted.signature().span());
    }

    @Override
    public Kind kind() {
      return Kind.UNSUPPORTED;
    }
  }

  /** The check of an export ran out of memory or stack, or met a bug. */
  record Aborted(Throwable cause) implements Finding {
    @Override
    public Kind kind() {
      return Kind.ABORTED;
    }
  }

  /** A run fails. */
  record Failed(FailingRun run) implements Finding {
    @Override
    public Kind kind() {
      return Kind.FAILED;
    }
  }

  /**
   * Neither was shown: why, and what the user can try.
   *
   * @param place where the proof lost what it needed, if that is known
   */
  record Open(Outcome.Reason reason, String explanation, String advice, Optional<Span> place)
      implements Finding {
    static final Open OUT_OF_TIME =
        new Open(
            Outcome.Reason.TIMEOUT,
            "out of time",
            "allow more time with --timeout",
            Optional.empty());

    @Override
    public Kind kind() {
      return Kind.OPEN;
    }
  }
}
