package org.hochc.frontend.search.driver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.jspecify.annotations.Nullable;

/**
 * The check of one export. Whatever goes wrong in it is its answer, and costs the others nothing.
 */
final class ExportCheck {
  private final Harness harness;
  private final Export export;
  private final VerifyOptions options;
  private final boolean silent;
  private @Nullable Task task;
  private @Nullable Inquiry inquiry;
  private Finding finding = Finding.Open.OUT_OF_TIME;

  /** A failure that is real only if the top level returns. */
  private Optional<Finding.Failed> provisional = Optional.empty();

  private Optional<String> type = Optional.empty();
  private Optional<String> precondition = Optional.empty();
  private final Map<String, Optional<FailingRun>> raises = new LinkedHashMap<>();

  /**
   * A {@code silent} export is known never to raise, which spares cutting out its part of the code.
   */
  ExportCheck(Harness harness, Export export, boolean silent, VerifyOptions options) {
    this.harness = harness;
    this.export = export;
    this.options = options;
    this.silent = silent;
  }

  Task task() {
    if (task == null) {
      task = harness.export(export);
    }
    return task;
  }

  Inquiry inquiry() {
    if (inquiry == null) {
      inquiry = Inquiry.of(task(), options);
    }
    return inquiry;
  }

  /** Whether it has a task of its own to report on. */
  boolean wasSearched() {
    return !silent && inquiry != null;
  }

  Finding finding() {
    boolean partial =
        finding.isSafe()
            && !(finding instanceof Finding.Infallible)
            && harness.dependsOnOmitted(task());
    return partial
        ? Finding.Unsupported.without(task().program().exported().omitted().get(0))
        : finding;
  }

  Answer answer() {
    return new Answer(export.signature(), finding(), type, listed(), precondition);
  }

  /** Of an export that is not safe there is no contract to state, but only what was seen. */
  private Map<String, Optional<FailingRun>> listed() {
    Map<String, Optional<FailingRun>> listed = new LinkedHashMap<>(raises);
    listed.values().removeIf(example -> example.isEmpty() && !finding.isSafe());
    return listed;
  }

  /** Reads the code, and makes a quick round of runs if that leaves anything to find. */
  void begin(Deadline deadline) {
    if (silent) {
      finding = new Finding.Infallible();
      return;
    }
    guarded(
        () -> {
          deadline.check();
          harness.deliberateExceptions(export).forEach(name -> raises.put(name, Optional.empty()));
          boolean infallible = EntryCall.of(inquiry().model()).isEmpty();
          if (export.obstacle().isPresent()) {
            finding =
                infallible
                    ? new Finding.Infallible()
                    : new Finding.Unsupported(export.obstacle().get(), export.signature().span());
            return;
          }
          Optional<Finding> sampled =
              infallible && raises.isEmpty() ? Optional.empty() : inquiry().sample(deadline);
          finding = infallible ? new Finding.Infallible() : sampled.orElse(finding);
          collectExamples(deadline);
        });
  }

  /** If no run has got past the top level, makes some without it, and says whether one failed. */
  boolean failsAlone(Deadline deadline) {
    if (finding instanceof Finding.Open && inquiry != null && inquiry.observations().runs() == 0) {
      guarded(
          () ->
              provisional =
                  Inquiry.of(harness.exportAlone(export), options)
                      .sample(deadline)
                      .filter(Finding.Failed.class::isInstance)
                      .map(Finding.Failed.class::cast));
    }
    return provisional.isPresent();
  }

  /**
   * Takes the failure of {@link #failsAlone} as real, now that the top level is known to return.
   */
  void confirm() {
    finding = provisional.orElseThrow();
    task = null;
    inquiry = Inquiry.of(task(), options);
  }

  /** No proof can be found of an export that has a provisional failure. */
  boolean isWorthSearching() {
    return finding instanceof Finding.Open && provisional.isEmpty();
  }

  void search(Deadline deadline) {
    guarded(
        () -> {
          finding = inquiry().search(deadline);
          if (finding instanceof Finding.Proved) {
            findType(inquiry(), deadline);
          }
        });
  }

  /** Whether {@link #elaborate} may have searches to make. */
  boolean hasMoreToSay() {
    return finding instanceof Finding.Failed
        || (finding.isSafe() && raises.containsValue(Optional.empty()));
  }

  /** Finds the type of an export that was shown safe without one. */
  void findType(Deadline deadline) {
    if (finding instanceof Finding.Exhausted && options.has(VerifyOptions.Flag.CERTIFICATE)) {
      Inquiry prover = inquiry().withoutRuns();
      optionally(
          () -> {
            Finding typed = prover.search(deadline);
            finding = typed.isSafe() ? typed : finding;
            findType(prover, deadline);
          });
    } else if (finding.isSafe() && !(finding instanceof Finding.Proved)) {
      optionally(() -> findType(inquiry(), deadline));
    }
  }

  /** Settles which exceptions it really raises, and looks for a precondition if it fails. */
  void elaborate(Deadline deadline) {
    optionally(
        () -> {
          if (finding instanceof Finding.Failed) {
            suggestPrecondition(deadline);
          }
          collectExamples(deadline);
          if (finding.isSafe() && export.obstacle().isEmpty()) {
            List.copyOf(raises.keySet()).stream()
                .filter(name -> Optional.empty().equals(raises.get(name)))
                .forEach(name -> settle(name, deadline));
          }
        });
  }

  /** Takes up a failure that the search for something else has come across. */
  void reconsider(Deadline deadline) {
    if (finding instanceof Finding.Open) {
      guarded(() -> finding = inquiry().reconsider(finding, deadline));
    }
  }

  /** Puts in words why it is still open. */
  void explain(Advice advice, List<Span> suspects) {
    if (finding instanceof Finding.Open open) {
      finding =
          provisional
              .map(failed -> advice.unlessStopped(failed.run()))
              .orElseGet(() -> advice.on(open, suspects, inquiry().observations()));
    }
  }

  /**
   * Only what a type says of the result is news, and a hidden representation is no use to a caller.
   */
  private void findType(Inquiry prover, Deadline deadline) {
    Program model = prover.model();
    Call call = task().scenarios().get(0).call();
    if (call.isRefined()) {
      type =
          Optional.of(
              call.span()
                  .text()
                  .replaceFirst("(?s).*?<:(.*)\"\\s*]", "$1")
                  .replaceAll("(\\\\\\n|\\s)+", " ")
                  .strip());
    } else if (!TypeContents.mentions(export.outer(), model.exported()::isAbstract)) {
      type =
          prover
              .types(model.withCode(model.bindings(), List.of(), List.of()), finding, deadline)
              .values()
              .stream()
              .filter(text -> text.indexOf('{') > text.lastIndexOf(" -> ") && !text.contains("(*"))
              .findFirst();
    }
  }

  private void collectExamples(Deadline deadline) {
    for (String name : inquiry().observations().deliberate().keySet()) {
      if (raises.getOrDefault(name, Optional.empty()).isEmpty()) {
        raises.put(
            name, inquiry().failures().flatMap(failures -> failures.exampleOf(name, deadline)));
      }
    }
  }

  /** The export is safe, so if it fails when an exception counts as a fault, it raises that. */
  private void settle(String exception, Deadline deadline) {
    Inquiry strict = Inquiry.of(harness.exportNotRaising(export, exception), options);
    Finding found = strict.decide(deadline);
    if (!(found instanceof Finding.Open)) {
      raises.remove(exception);
    }
    if (found instanceof Finding.Failed failed) {
      raises.merge(
          failed.run().exception(),
          Optional.of(failed.run()),
          (known, other) -> known.or(() -> other));
    }
  }

  private void suggestPrecondition(Deadline deadline) {
    Call call = task().scenarios().get(0).call();
    if (!call.isRefined() && call.stages().size() == 1) {
      precondition =
          inquiry()
              .failures()
              .flatMap(failures -> Preconditions.guess(call, failures, deadline))
              .filter(
                  guess ->
                      Inquiry.of(harness.export(export, guess.type()), options)
                          .decide(deadline)
                          .isSafe())
              .map(Preconditions.Guess::text);
    }
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (Deadline.Expired late) {
      // It stays as it was.
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      finding = new Finding.Aborted(e);
    }
  }

  /** Work that only adds to an answer, which stands if there is no time or room for it. */
  private void optionally(Runnable work) {
    Finding known = finding;
    guarded(work);
    if (finding instanceof Finding.Aborted aborted
        && aborted.cause() instanceof VirtualMachineError) {
      finding = known;
    }
  }
}
