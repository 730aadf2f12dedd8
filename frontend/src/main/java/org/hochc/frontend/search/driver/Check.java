package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Returns;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * The state of the work on one question of an agenda. A fault in the work on an export becomes that
 * export's answer, and costs the others nothing.
 */
final class Check {
  /** The part of the time that runs get where an assertion depends on what no proof tracks. */
  private static final int UNTRACKED_SHARE = 3;

  private final Question question;
  private final VerifyOptions options;
  private Inquiry inquiry;
  private Finding finding = Finding.Open.OUT_OF_TIME;
  private @Nullable List<Binding> reached;

  /** A failure that is real only if the top level returns. */
  private Optional<Unsafe> provisional = Optional.empty();

  Check(Question question, VerifyOptions options) {
    this.question = question;
    this.options = options;
    this.inquiry = Inquiry.of(question, options);
  }

  Question question() {
    return question;
  }

  Inquiry inquiry() {
    return inquiry;
  }

  Finding finding() {
    return finding;
  }

  Program program() {
    return question.agenda().program();
  }

  /** The code that its runs may execute. */
  List<Binding> reached() {
    if (reached == null) {
      reached = question.reached();
    }
    return reached;
  }

  List<Span> assertions() {
    return program().assertions().isEmpty() ? List.of() : Assertions.in(program(), reached());
  }

  boolean isSafeBy(Safe.Basis basis) {
    return finding.safe().filter(safe -> safe.basis() == basis).isPresent();
  }

  boolean ranOutOfTime() {
    return finding instanceof Finding.Open open && open.reason() == Outcome.Reason.TIMEOUT;
  }

  /** Answers by reading the code, if that is enough. */
  void inspect() {
    guarded(
        () -> {
          Optional<Safe> safe = Safe.byInspection(question);
          if (safe.isPresent()) {
            finding = new Finding.Evident(safe.get());
          } else if (question.export().flatMap(Interface.Export::obstacle).isPresent()) {
            finding = Finding.Unsupported.of(question);
          }
        });
  }

  /** Makes a quick round of runs, if it is still open. */
  void sample(Deadline deadline) {
    if (finding instanceof Finding.Open) {
      guarded(() -> inquiry.sample(deadline).ifPresent(found -> finding = found));
    }
  }

  /** If no run has got past the top level, makes some without it, and says whether one failed. */
  boolean failsAlone(Deadline deadline) {
    if (finding instanceof Finding.Open && inquiry.observations().runs() == 0) {
      guarded(
          () ->
              provisional =
                  inquiry
                      .about(question.ifTopLevelReturns())
                      .sample(deadline)
                      .filter(Finding.Failed.class::isInstance)
                      .map(found -> ((Finding.Failed) found).evidence()));
    }
    return provisional.isPresent();
  }

  /**
   * From now on an export's runs skip the top level, and a failure of {@link #failsAlone} counts.
   */
  void learn(Returns topLevel) {
    if (question.export().isEmpty()) {
      finding =
          finding.isSafe()
              ? finding
              : Safe.byItsRun(topLevel).<Finding>map(Finding.Evident::new).orElse(finding);
      return;
    }
    inquiry = inquiry.about(question.after(topLevel));
    guarded(
        () ->
            provisional
                .flatMap(run -> Unsafe.replay(inquiry.question(), run.inputs(), true))
                .ifPresent(real -> finding = new Finding.Failed(real)));
    provisional = Optional.empty();
  }

  /** No proof can be found of an export that has a provisional failure. */
  boolean isWorthSearching() {
    return finding instanceof Finding.Open && provisional.isEmpty();
  }

  /** Searches for a proof and for a failure. */
  void search(Deadline deadline) {
    guarded(() -> finding = inquiry.search(deadline, timeForRuns(deadline)));
  }

  /**
   * Where an assertion depends on what no proof tracks, the lack of a proof is no sign of a
   * failure, so the runs do not keep the user waiting until the deadline.
   */
  private Duration timeForRuns(Deadline limit) {
    boolean untracked =
        Imprecision.behind(program(), reached(), Set.copyOf(assertions()))
            .filter(Imprecision::isFinal)
            .isPresent();
    return untracked ? limit.remaining().dividedBy(UNTRACKED_SHARE) : limit.remaining();
  }

  /** Looks for a proof by types of what its runs have shown, since only that has a certificate. */
  void proveByTypes(Deadline deadline) {
    optionally(
        () -> {
          Inquiry prover = inquiry.withoutRuns();
          if (prover.search(deadline) instanceof Finding.Proved proved) {
            finding = proved;
            inquiry = prover;
          }
        });
  }

  /** Takes up a failure that the search for something else has come across. */
  void reconsider(Deadline deadline) {
    if (finding instanceof Finding.Open) {
      guarded(() -> finding = inquiry.reconsider(finding, deadline));
    }
  }

  /** Puts in words why it is still open, given the places that may be to blame. */
  void explain(List<Span> suspects) {
    if (finding instanceof Finding.Open open) {
      Advice advice = new Advice(program(), reached(), options.search().strategy());
      finding =
          provisional
              .map(failed -> advice.unlessStopped(failed.run()))
              .orElseGet(() -> advice.on(open, suspects, subject(), inquiry.observations()));
    }
  }

  /** The place of the definition that is asked about, or else the start of the file. */
  Span subject() {
    return question
        .export()
        .map(export -> export.signature().span())
        .or(() -> program().entries().stream().map(Program.Entry::span).findFirst())
        .orElseGet(() -> new Span(program().source(), 0, 0));
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (Deadline.Expired late) {
      // It stays as it was.
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      if (!program().exported().checked()) {
        throw e;
      }
      finding = new Finding.Aborted(e);
    }
  }

  /** Work that only adds to an answer, which stands if there is no time or room for it. */
  void optionally(Runnable work) {
    Finding known = finding;
    guarded(work);
    if (finding instanceof Finding.Aborted aborted
        && aborted.cause() instanceof VirtualMachineError) {
      finding = known;
    }
  }
}
