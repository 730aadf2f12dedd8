package org.hochc.frontend.search.driver;

import java.util.Optional;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** What is known of a question about a program, with the evidence for it. */
public sealed interface Finding {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    PROVED,
    EVIDENT,
    FAILED,
    OPEN,
    UNSUPPORTED,
    ABORTED
  }

  Kind kind();

  /** The evidence that no run fails, if there is any. */
  default Optional<Safe> safe() {
    return Optional.empty();
  }

  default boolean ranOutOfTime() {
    return this instanceof Open open && open.reason() == Outcome.Reason.TIMEOUT;
  }

  default boolean isSafe() {
    return safe().isPresent();
  }

  /** The checker accepted types for a view of the program. */
  record Proved(Safe evidence, View view, Certificate certificate) implements Finding {
    @Override
    public Kind kind() {
      return Kind.PROVED;
    }

    @Override
    public Optional<Safe> safe() {
      return Optional.of(evidence);
    }
  }

  /** It was shown safe without types: by making every run, or by inspection. */
  record Evident(Safe evidence) implements Finding {
    @Override
    public Kind kind() {
      return Kind.EVIDENT;
    }

    @Override
    public Optional<Safe> safe() {
      return Optional.of(evidence);
    }
  }

  /** The answer depends on what is not supported. */
  record Unsupported(String reason, Span place) implements Finding {
    /** Why a question was refused the verdict {@code safe}, although no failure was found. */
    static Unsupported of(Question question) {
      Optional<Interface.Export> blocked =
          question.export().filter(export -> export.obstacle().isPresent());
      if (blocked.isPresent()) {
        return new Unsupported(
            blocked.get().obstacle().orElseThrow(), blocked.get().signature().span());
      }
      return question
          .missing()
          .map(omitted -> new Unsupported(omitted.reason(), omitted.signature().span()))
          .orElseGet(
              () ->
                  new Unsupported(
                      "Its model makes no call.",
                      question.export().orElseThrow().signature().span()));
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
  record Failed(Unsafe evidence) implements Finding {
    public FailingRun run() {
      return evidence.run();
    }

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
    static final Open OUT_OF_TIME = outOfTime(Optional.empty());

    static Open outOfTime(Optional<Span> place) {
      return new Open(
          Outcome.Reason.TIMEOUT, "out of time", "allow more time with --timeout", place);
    }

    @Override
    public Kind kind() {
      return Kind.OPEN;
    }
  }
}
