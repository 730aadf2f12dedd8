package org.hochc.frontend.trusted.run.caller;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.run.inputs.Draw;

/**
 * What the runs of one task have shown besides the failure that is sought, such as an overflow, or
 * why a run was inconclusive. Threads may share it.
 */
public final class Observations {
  /** A run that finished is made again with OCaml's integers only so many times. */
  private static final int MOST_SECOND_RUNS = 200;

  private final AtomicLong runs = new AtomicLong();
  private final AtomicInteger secondRuns = new AtomicInteger();
  private final AtomicReference<Optional<String>> doubt = new AtomicReference<>(Optional.empty());
  private final AtomicReference<Optional<FailingRun>> overflow =
      new AtomicReference<>(Optional.empty());
  private final AtomicReference<Optional<Draw>> failure = new AtomicReference<>(Optional.empty());
  private final Set<Span> falseAssertions = ConcurrentHashMap.newKeySet();
  private final Map<String, Draw> deliberate = new ConcurrentSkipListMap<>();

  /** How many runs came to their end without a failure. */
  public long runs() {
    return runs.get();
  }

  /** Why some run is evidence neither way, as a clause for the user to read. */
  public Optional<String> doubt() {
    return Objects.requireNonNull(doubt.get());
  }

  /** A run that fails with OCaml's integers, but not with unbounded ones. */
  public Optional<FailingRun> overflow() {
    return Objects.requireNonNull(overflow.get());
  }

  /** The inputs of a run that fails, even if it was made in a search for something else. */
  public Optional<Draw> failure() {
    return Objects.requireNonNull(failure.get());
  }

  /** The assertions that were false in some run, whether or not a handler caught them. */
  public Set<Span> falseAssertions() {
    return Set.copyOf(falseAssertions);
  }

  /** For each exception that an export raised on purpose, the inputs of a run that did so. */
  public Map<String, Draw> deliberate() {
    return new LinkedHashMap<>(deliberate);
  }

  void noteFinished() {
    runs.incrementAndGet();
  }

  void noteDoubt(String reason) {
    doubt.updateAndGet(known -> known.or(() -> Optional.of(reason)));
  }

  boolean wantsSecondRun() {
    return overflow().isEmpty() && secondRuns.incrementAndGet() <= MOST_SECOND_RUNS;
  }

  void noteOverflow(FailingRun run) {
    overflow.updateAndGet(known -> known.or(() -> Optional.of(run)));
  }

  void noteFailure(Draw draw) {
    failure.updateAndGet(known -> known.or(() -> Optional.of(draw.copy())));
  }

  void noteFalse(Set<Span> assertions) {
    falseAssertions.addAll(assertions);
  }

  void noteDeliberate(String exception, Draw draw) {
    deliberate.computeIfAbsent(exception, name -> draw.copy());
  }
}
