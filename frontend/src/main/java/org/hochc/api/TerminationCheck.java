package org.hochc.api;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.present.warnings.CallerAssumptions;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.search.driver.SafetySearches;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.termination.Ending;
import org.hochc.frontend.search.termination.TerminationSearch;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;

/**
 * The check of whether a program's runs end. It keeps what it has found, in case it is cut short.
 */
final class TerminationCheck {
  private final Agenda agenda;
  private final List<Source> sources;
  private final Options options;
  private final SafetySearches safety;
  private final TerminationSearch search;
  private final Map<Question, Ending> endings = new ConcurrentHashMap<>();
  private final Set<Notice> assumptions = new CopyOnWriteArraySet<>();

  TerminationCheck(
      Program program,
      Request request,
      List<Source> sources,
      Options options,
      VerifyOptions verifying) {
    this.agenda = new Agenda(program);
    this.sources = sources;
    this.options = options;
    this.safety = new SafetySearches(verifying);
    this.search = new TerminationSearch(agenda, request, safety, options.certificates());
  }

  /** The answer for a program that was not read to its end. Bad input and a bug have none. */
  static Optional<Termination> notBegun(Verdict verdict) {
    return verdict instanceof Verdict.Unknown why
        ? Optional.of(
            new Termination.Unknown(
                why.reason() == Verdict.Reason.TIMEOUT
                    ? Termination.Reason.TIMEOUT
                    : Termination.Reason.NOT_SUPPORTED,
                why.explanation(),
                why.advice(),
                why.place()))
        : Optional.empty();
  }

  /** Goes on with whatever has not had enough time. */
  void resume(Deadline deadline) {
    search.resume(deadline, this::note);
  }

  /** A structural argument holds whatever a caller does, so it needs no warning. */
  private void note(Question question, Ending ending) {
    if (ending instanceof Ending.Ends ends
        && !ends.ranks().stream().allMatch(Ending.Decrease::structural)) {
      assumptions.addAll(
          CallerAssumptions.ofTermination(
              agenda.harness(), agenda.program(), List.of(question.task())));
    }
    endings.put(question, ending);
  }

  /** Where the proofs so far come near something that a caller is assumed not to do. */
  Stream<Notice> assumptions() {
    return assumptions.stream();
  }

  Termination ofFile() {
    Termination worst = of(agenda.all(), options);
    if (agenda.isComplete() || worst.kind() == Termination.Kind.DIVERGES) {
      return worst;
    }
    return ofOmitted(agenda.program().exported().omitted().get(0));
  }

  /** The certificate of a function is part of the file's. */
  Termination ofExport(Interface.Signature signature) {
    return agenda.program().exported().omitted().stream()
        .filter(omitted -> omitted.signature().equals(signature))
        .findFirst()
        .map(TerminationCheck::ofOmitted)
        .orElseGet(
            () ->
                of(
                    agenda.exports().stream()
                        .filter(
                            question ->
                                question.export().orElseThrow().signature().equals(signature))
                        .toList(),
                    options.withCertificates(false)));
  }

  private static Termination ofOmitted(Interface.Omitted omitted) {
    return new Termination.Unknown(
        Termination.Reason.NOT_SUPPORTED,
        omitted.signature().name() + " is not checked. " + omitted.reason(),
        "hide it behind a signature",
        Optional.of(Place.of(omitted.signature().span())));
  }

  private Termination of(List<Question> questions, Options wanted) {
    List<Ending> all =
        questions.stream()
            .map(question -> endings.getOrDefault(question, Ending.Open.OUT_OF_TIME))
            .toList();
    for (Ending ending : all) {
      if (ending instanceof Ending.Endless endless) {
        return Conclusions.diverges(
            questions, endless.evidence(), endless.name(), Place.of(endless.place()));
      }
    }
    for (Ending ending : all) {
      if (ending instanceof Ending.Open open) {
        return unknown(open);
      }
    }
    List<Ending.Ends> ends = all.stream().map(Ending.Ends.class::cast).toList();
    List<Termination.Rank> ranks =
        ends.stream()
            .flatMap(each -> each.ranks().stream())
            .sorted(
                Comparator.comparing((Ending.Decrease rank) -> rank.place().source().name())
                    .thenComparingInt(rank -> rank.place().start()))
            .map(
                rank ->
                    new Termination.Rank(
                        rank.name(), Place.of(rank.place()), rank.rank(), rank.structural()))
            .distinct()
            .toList();
    List<Finding> proofs =
        ends.stream().flatMap(each -> each.proofs().stream()).map(safety::findingOf).toList();
    return Conclusions.terminates(
        questions,
        ends.stream().map(Ending.Ends::evidence).toList(),
        ranks,
        Proof.of(Map.of(), sources, proofs, wanted));
  }

  private static Termination unknown(Ending.Open open) {
    return new Termination.Unknown(
        Termination.Reason.valueOf(open.obstacle().name()),
        open.explanation(),
        open.advice(),
        open.place().map(Place::of));
  }
}
