package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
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
final class QuestionState {
  /** The part of the time that runs get where an assertion depends on what no proof tracks. */
  private static final int UNTRACKED_SHARE = 3;

  private final Question question;
  private final VerifyOptions options;
  private Inquiry inquiry;
  private Finding finding = Finding.Open.OUT_OF_TIME;
  private @Nullable List<Binding> reached;

  /** The inquiry that gave the proof, if there is one. It may be about a broader question. */
  private Inquiry prover;

  /** The exceptions that a safe export may raise on purpose, for all that its text shows. */
  private Set<String> deliberate = Set.of();

  private boolean skipsTopLevel;
  private boolean sampled;

  /** A failure that is real only if the top level returns. */
  private Optional<Unsafe> provisional = Optional.empty();

  QuestionState(Question question, VerifyOptions options) {
    this.question = question;
    this.options = options;
    this.inquiry = Inquiry.of(question, options);
    this.prover = inquiry;
  }

  Question question() {
    return question;
  }

  Inquiry inquiry() {
    return inquiry;
  }

  Inquiry prover() {
    return prover;
  }

  Set<String> deliberate() {
    return deliberate;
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

  /**
   * Answers by reading the code of this or a broader question, and says whether that was enough.
   */
  boolean inspect(Question asked) {
    Safe.byInspection(asked)
        .ifPresent(safe -> accept(new Finding.Evident(safe), inquiry.about(asked)));
    return finding.isSafe();
  }

  /**
   * Takes a finding. The exceptions of a safe export are part of its answer, and so are found now.
   */
  void accept(Finding found, Inquiry by) {
    if (found.isSafe()
        && question.export().filter(export -> !question.agenda().isSilent(export)).isPresent()) {
      deliberate = by.question().deliberateExceptions();
    }
    prover = by;
    finding = found;
  }

  /** Gives up on an export whose arguments cannot be made. */
  void refuse() {
    finding = Finding.Unsupported.of(question);
  }

  /** Makes a quick round of runs, and says whether the deadline cut it short. */
  boolean sample(Deadline deadline) {
    Deadline own =
        skipsTopLevel || question.export().isEmpty()
            ? deadline
            : deadline.within(deadline.remaining().dividedBy(2));
    inquiry.sample(own).ifPresent(found -> accept(found, inquiry));
    if (finding instanceof Finding.Open
        && !skipsTopLevel
        && question.export().isPresent()
        && inquiry.observations().runs() == 0
        && inquiry.about(question.ifTopLevelReturns()).sample(deadline).orElse(finding)
            instanceof Finding.Failed failed) {
      provisional = Optional.of(failed.evidence());
    }
    sampled = !own.expired();
    return !sampled;
  }

  /** Makes a quick round of runs of what is proved. A run that fails outweighs the proof. */
  void crossCheck(Deadline deadline) {
    optionally(
        () ->
            inquiry
                .sample(deadline)
                .filter(Finding.Failed.class::isInstance)
                .ifPresent(failed -> finding = failed));
  }

  /** Whether a quick round of runs has been made to its end. */
  boolean isSampled() {
    return sampled;
  }

  /** Whether it has a failure that counts once the top level is known to return. */
  boolean awaitsTopLevel() {
    return provisional.isPresent();
  }

  /**
   * From now on an export's runs skip the top level, and a failure that was found without it
   * counts.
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
    skipsTopLevel = true;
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

  /** Whether it is open, and the whole portfolio has not yet given up on it. */
  boolean lacksTime() {
    return isWorthSearching() && finding.ranOutOfTime();
  }

  /** Searches for a proof and for a failure, and says whether it ran out of time. */
  boolean search(Deadline deadline) {
    accept(inquiry.search(deadline, timeForRuns(deadline)), inquiry);
    reconsider(deadline);
    return finding.ranOutOfTime();
  }

  /** Searches for a proof of a broader question, and says whether it ran out of time. */
  boolean prove(Inquiry broader, Deadline deadline) {
    Finding found = broader.search(deadline);
    if (found.isSafe()) {
      accept(found, broader);
    }
    return found.ranOutOfTime();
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

  /**
   * Whether it is safe by evidence that has no certificate, though a proof that has one may exist.
   */
  boolean lacksCertificate() {
    return finding
        .safe()
        .filter(safe -> safe.basis() == Safe.Basis.ALL_RUNS || safe.question().assumesGuarantees())
        .isPresent();
  }

  /** Looks for a proof by types alone of what is known to be safe. */
  void proveByTypes(Deadline deadline) {
    optionally(() -> prove(inquiry.withoutRuns(), deadline));
  }

  /** Takes up a failure that the search for something else has come across. */
  void reconsider(Deadline deadline) {
    if (finding instanceof Finding.Open) {
      guarded(() -> finding = inquiry.reconsider(finding, deadline));
    }
  }

  /** Puts in words why it is still open, given the places that may be to blame. */
  void explain(List<Span> suspects, Deadline deadline) {
    if (finding instanceof Finding.Open open) {
      Advice advice =
          new Advice(
              program(),
              deadline.expired() && question.export().isPresent() ? List.of() : reached(),
              options.search().strategy());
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

  /** Work that may be cut short, and of which a fault is the answer. */
  void guarded(Runnable work) {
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
