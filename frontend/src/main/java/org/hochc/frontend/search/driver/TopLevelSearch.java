package org.hochc.frontend.search.driver;

import java.util.Optional;
import java.util.function.Consumer;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.search.termination.Ending;
import org.hochc.frontend.search.termination.TerminationSearch;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Returns;
import org.hochc.frontend.trusted.verdict.Safe;
import org.jspecify.annotations.Nullable;

/**
 * The search for evidence that the top level of a module returns, which the failures of its exports
 * need.
 */
final class TopLevelSearch {
  private final Agenda agenda;
  private final VerifyOptions options;
  private final Consumer<Returns> onEvidence;
  private boolean found;
  private @Nullable Proving proving;

  /**
   * The top level with OCaml's integers, and the search for its end, which goes on from turn to
   * turn.
   */
  private record Proving(Question top, TerminationSearch termination) {}

  TopLevelSearch(Agenda agenda, VerifyOptions options, Consumer<Returns> onEvidence) {
    this.agenda = agenda;
    this.options = options;
    this.onEvidence = onEvidence;
  }

  boolean isOpen() {
    return !found;
  }

  /** Runs it, and says whether time ran out. */
  boolean run(Deadline turn) {
    try {
      Returns.byRunning(agenda, turn).ifPresent(this::accept);
      return false;
    } catch (Deadline.Expired late) {
      return true;
    }
  }

  /** Tries to prove that it neither fails nor runs for ever, and says whether time ran out. */
  boolean prove(Deadline turn) {
    Optional<Request> request = options.reader().map(Reader::wrapping);
    if (request.isEmpty() || !Returns.hasNoOtherEnd(agenda)) {
      return false;
    }
    try {
      VerifyOptions quiet = options.unlogged();
      if (proving == null) {
        Agenda wrapping = new Agenda(Compiler.compile(agenda.program().source(), request.get()));
        proving =
            new Proving(
                wrapping.main(),
                new TerminationSearch(wrapping, request.get(), new SafetySearches(quiet), false));
      }
      Question top = proving.top();
      if (proving.termination().decide(top, turn) instanceof Ending.Ends ends) {
        Safe.byInspection(top)
            .or(() -> Inquiry.of(top, quiet).withoutRuns().search(turn).safe())
            .flatMap(safe -> Returns.byProof(agenda, safe, ends.evidence()))
            .ifPresent(this::accept);
      }
      return turn.expired();
    } catch (BadInput | Deadline.Expired stopped) {
      return turn.expired();
    }
  }

  private void accept(Returns evidence) {
    found = true;
    onEvidence.accept(evidence);
  }
}
