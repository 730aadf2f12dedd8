package org.hochc.frontend.audit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.frontend.audit.clauses.ObservedView;
import org.hochc.frontend.audit.record.Fate;
import org.hochc.frontend.audit.record.Recorder;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.search.measure.Selections;
import org.hochc.frontend.search.view.Offer;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Program;
import org.jspecify.annotations.Nullable;

/** Follows short random runs of a program through each of its views. */
public final class Audit {
  /** What came of one run, written as a call, in one view. */
  public record Result(String view, String run, Fate fate) {}

  private final Backend backend;
  private final Deadline deadline;
  private final List<Result> results = new ArrayList<>();
  private @Nullable Prover prover;

  private Audit(Backend backend, Deadline deadline) {
    this.backend = backend;
    this.deadline = deadline;
  }

  /**
   * Follows up to so many runs of a program as it is given to the encoding. There are no results if
   * no short run comes to its end.
   *
   * @throws Deadline.Expired if the deadline comes first
   */
  public static List<Result> of(
      Program model, int runs, long seed, Backend backend, Deadline deadline) {
    Audit audit = new Audit(backend, deadline);
    try {
      audit.follow(Flow.of(model, deadline), runs, seed);
      return audit.results;
    } finally {
      if (audit.prover != null) {
        audit.prover.close();
      }
    }
  }

  private void follow(Flow flow, int count, long seed) {
    Recorder recorder = new Recorder(flow.program(), deadline);
    List<Recording> runs = recorder.record(count, seed, flow.overflow());
    if (runs.isEmpty()) {
      return;
    }
    Set<Loss> lost = EnumSet.noneOf(Loss.class);
    flow.forbiddingOverflow(deadline)
        .ifPresent(
            strict ->
                lost.addAll(
                    follow(
                        strict,
                        Offer.withoutOverflow(),
                        recorder.record(count, seed, strict.overflow()))));
    Selections measures = new Selections(flow, deadline);
    for (Offer offer : Offer.ORDER) {
      offer.of(flow, lost, measures).ifPresent(view -> lost.addAll(follow(flow, view, runs)));
    }
    ArbitraryMeasures.view(flow).ifPresent(view -> follow(flow, view, runs));
    ObservedEquations.of(flow, deadline)
        .ifPresent(
            equations ->
                runs.forEach(
                    run ->
                        results.add(new Result("induction", run.text(), equations.follow(run)))));
  }

  private Set<Loss> follow(Flow flow, Precision precision, List<Recording> runs) {
    ObservedView view = new ObservedView(flow, precision, deadline);
    Set<Loss> losses = Set.copyOf(view.losses());
    runs.forEach(
        run ->
            results.add(new Result(precision.name(), run.text(), view.follow(run, this::prover))));
    return losses;
  }

  private Prover prover() {
    if (prover == null) {
      prover = backend.searchProver(deadline);
    }
    return prover;
  }
}
