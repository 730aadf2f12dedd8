package org.hochc.frontend.search.driver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.present.types.ShownType;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.run.caller.FailingRun;

/** What is said of an export besides its verdict: its type, its exceptions, or a precondition. */
final class ExportDetails {
  private final QuestionState check;
  private final Interface.Export export;
  private Optional<String> type = Optional.empty();
  private boolean listed;
  private Optional<ShownType> inferred = Optional.empty();
  private Optional<Suggestion> offer = Optional.empty();
  private final Map<String, Optional<FailingRun>> raises = new LinkedHashMap<>();

  ExportDetails(QuestionState check) {
    this.check = check;
    this.export = check.question().export().orElseThrow();
  }

  Interface.Signature signature() {
    return export.signature();
  }

  QuestionState check() {
    return check;
  }

  /** Of an export that is not safe there is no contract to state, but only what was seen. */
  Answer answer() {
    Map<String, Optional<FailingRun>> shown = new LinkedHashMap<>(raises);
    shown.values().removeIf(example -> example.isEmpty() && !check.finding().isSafe());
    return new Answer(export.signature(), check.finding(), type, shown, offer);
  }

  /** Takes up what a turn has shown: the exceptions of a safe export, and examples of them. */
  void update(Deadline deadline) {
    if (check.finding().isSafe() && !listed) {
      listed = true;
      check.deliberate().forEach(name -> raises.putIfAbsent(name, Optional.empty()));
      type = specification().map(ExportDetails::typeIn);
    }
    if (!(check.finding() instanceof Finding.Open)) {
      collectExamples(deadline);
    }
  }

  /** Whether {@link #elaborate} may have searches to make. */
  boolean hasMoreToSay() {
    return check.finding() instanceof Finding.Failed
        || !raises.keySet().containsAll(check.inquiry().observations().deliberate().keySet())
        || (check.finding().isSafe() && raises.containsValue(Optional.empty()));
  }

  /**
   * Only what a type says of the result is news, and a hidden representation is no use to a caller.
   */
  void findType(Deadline deadline) {
    check.optionally(
        () -> {
          if (type.isEmpty()
              && !TypeContents.mentions(export.outer(), check.program().exported()::isAbstract)) {
            Program model = check.prover().question().model();
            inferred =
                check
                    .prover()
                    .types(
                        model.withCode(model.bindings(), List.of(), List.of()),
                        check.finding(),
                        deadline)
                    .bySignature()
                    .values()
                    .stream()
                    .filter(shown -> shown.mayBeSpecification() && !shown.demands())
                    .findFirst();
            type = inferred.map(ShownType::text);
          }
        });
  }

  /** Offers the type that was found as a specification. */
  void offerType(Suggestions offers, Deadline deadline) {
    inferred.ifPresent(
        shown ->
            check.optionally(() -> offer = offers.of(export.signature(), shown.text(), deadline)));
  }

  /**
   * The place of its first specification that says more than its plain type. It is safe only under
   * that.
   */
  private Optional<Span> specification() {
    return check.program().specifications().stream()
        .filter(
            claim ->
                claim.subject().variable().equals(export.entry().variable())
                    && (Refined.saysSomething(claim.type()) || !claim.conditions().isEmpty()))
        .map(Program.Specification::span)
        .findFirst();
  }

  /** The type in an attribute, as the user wrote it but on one line. */
  private static String typeIn(Span attribute) {
    return attribute
        .text()
        .replaceFirst("(?s).*?<:(.*)\"\\s*]", "$1")
        .replaceAll("(\\\\\\n|\\s)+", " ")
        .strip();
  }

  private Call call() {
    return check.inquiry().question().task().scenarios().get(0).call();
  }

  /** Settles which exceptions it really raises, and looks for a precondition if it fails. */
  void elaborate(Suggestions offers, Deadline deadline) {
    check.optionally(
        () -> {
          if (check.finding() instanceof Finding.Failed) {
            suggestPrecondition(offers, deadline);
          }
          collectExamples(deadline);
          if (check.finding().isSafe() && export.obstacle().isEmpty()) {
            findExamples(deadline);
            List.copyOf(raises.keySet()).stream()
                .filter(name -> Optional.empty().equals(raises.get(name)))
                .forEach(name -> settle(name, deadline));
          }
        });
  }

  /** An export may have been proved before any run was made. */
  private void findExamples(Deadline deadline) {
    if (!check.isSampled()) {
      check.inquiry().sample(deadline);
    }
    collectExamples(deadline);
  }

  /** Takes an example of each exception that its runs have been seen to raise on purpose. */
  void collectExamples(Deadline deadline) {
    check.optionally(
        () -> {
          for (String name : check.inquiry().observations().deliberate().keySet()) {
            if (raises.getOrDefault(name, Optional.empty()).isEmpty()) {
              raises.put(
                  name,
                  check
                      .inquiry()
                      .failures()
                      .flatMap(failures -> failures.exampleOf(name, deadline)));
            }
          }
        });
  }

  /** The export is safe, so if it fails when an exception counts as a fault, it raises that. */
  private void settle(String exception, Deadline deadline) {
    Inquiry inquiry = check.inquiry();
    Finding found = inquiry.about(inquiry.question().forbidding(exception)).decide(deadline);
    if (found.isSafe() || found instanceof Finding.Failed) {
      raises.remove(exception);
    }
    if (found instanceof Finding.Failed failed) {
      raises.merge(
          failed.run().exception(),
          Optional.of(failed.run()),
          (known, other) -> known.or(() -> other));
    }
  }

  private void suggestPrecondition(Suggestions offers, Deadline deadline) {
    Call call = call();
    Inquiry inquiry = check.inquiry();
    if (!call.isRefined() && call.stages().size() == 1) {
      offer =
          inquiry
              .failures()
              .flatMap(failures -> Preconditions.guess(call, failures, deadline))
              .flatMap(guess -> offers.of(export.signature(), guess, deadline));
    }
  }
}
