package org.hochc.frontend.refute;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.refute.draw.Draw;
import org.hochc.frontend.refute.draw.Hint;
import org.hochc.frontend.refute.draw.Picker;
import org.hochc.frontend.refute.draw.ShapedPicker;
import org.hochc.frontend.refute.sample.Sampler;
import org.hochc.frontend.refute.sample.Sampler.Enumeration;
import org.hochc.frontend.refute.sample.Shrinker;
import org.hochc.frontend.refute.symbolic.Concolic;
import org.hochc.frontend.refute.trial.FailingRun;
import org.hochc.frontend.refute.trial.Testbed;
import org.hochc.frontend.refute.trial.Trial;

/**
 * The searches for a failing run of one program. Threads may share it. Each search tries the same
 * inputs every time, and throws {@link Deadline.Expired} if its deadline comes before it has a
 * failure. A failure is shrunk, and replayed, before it is reported.
 */
public final class Failures {
  private static final long QUICK_STEPS = 200_000;
  private static final long QUICK_STEPS_PER_RUN = 5_000;
  private static final int QUICK_SIZE = 12;

  /** Each round of the long search has four times the steps of the one before. */
  private static final int SAMPLING_ROUNDS = 4;

  private static final int ENUMERATING_ROUNDS = 6;
  private static final long HINTED_STEPS = 10_000_000;
  private static final Duration HINTED_TIME = Duration.ofMillis(300);

  /**
   * A failure counts only if it is reported in time, so making it smaller has just a part of that.
   */
  private static final int SHRINKING_SHARE = 3;

  private static final Duration REPLAY_TIME = Duration.ofMinutes(1);

  private final Testbed testbed;
  private volatile OptionalLong allRuns = OptionalLong.empty();

  public Failures(Program program) {
    this(Testbed.of(program));
  }

  private Failures(Testbed testbed) {
    this.testbed = testbed;
  }

  /** The same searches, for failures at this place alone. */
  public Failures aimedAt(Span place) {
    return new Failures(testbed.aimedAt(place));
  }

  /** A quick round on small values and the program's constants. It loads no solver. */
  public Optional<FailingRun> sample(Deadline deadline) {
    Sampler sampler = new Sampler(testbed, 0, deadline);
    return witnessOf(sampler.enumerate(QUICK_STEPS))
        .or(
            () ->
                allRuns.isPresent()
                    ? Optional.empty()
                    : sampler.sample(new Draw(), QUICK_SIZE, QUICK_STEPS_PER_RUN, QUICK_STEPS / 2))
        .map(witness -> report(witness, deadline));
  }

  /** Rounds of ever larger inputs and longer runs, for a second or two. It loads no solver. */
  public Optional<FailingRun> search(Deadline deadline) {
    Sampler sampler = new Sampler(testbed, 1, deadline);
    boolean enumerable = true;
    for (int round = 1; round <= (enumerable ? ENUMERATING_ROUNDS : SAMPLING_ROUNDS); round++) {
      long scale = 1L << (2 * round);
      if (enumerable) {
        Enumeration enumeration = sampler.enumerate(QUICK_STEPS * scale);
        Optional<Trial> witness = witnessOf(enumeration);
        if (witness.isPresent() || allRuns.isPresent()) {
          return witness.map(trial -> report(trial, deadline));
        }
        enumerable = enumeration instanceof Enumeration.Unfinished;
      }
      Optional<Trial> witness = round <= SAMPLING_ROUNDS ? round(sampler, scale) : Optional.empty();
      if (witness.isPresent()) {
        return witness.map(trial -> report(trial, deadline));
      }
    }
    return Optional.empty();
  }

  private static Optional<Trial> round(Sampler sampler, long scale) {
    long steps = QUICK_STEPS * scale / 4;
    return sampler
        .sample(new Draw(), QUICK_SIZE, QUICK_STEPS_PER_RUN / 2, steps)
        .or(() -> sampler.sample(new Draw(), (int) (QUICK_SIZE * scale), steps / 16, steps))
        .or(() -> sampler.shapes(steps / 8, steps))
        .or(() -> sampler.sweep(steps / 64, steps));
  }

  /** Concolic search, which finds the failures that need just the right inputs. */
  public Optional<FailingRun> explore(Backend backend, Deadline deadline) {
    Sampler sampler = new Sampler(testbed, 2, deadline);
    List<Picker> starts =
        List.of(Picker.simplest(), sampler.picker(2), sampler.picker(4), sampler.picker(8));
    List<Picker> large = ShapedPicker.plainest(testbed.literals()).toList();
    return Concolic.search(testbed, new Draw(), starts, large, backend, deadline)
        .map(witness -> report(witness, deadline));
  }

  /** Tries the arguments that a solver suggests for an entry, and briefly searches from them. */
  public Optional<FailingRun> confirm(
      Program.Entry entry, List<Hint> arguments, Backend backend, Deadline deadline) {
    Draw given = new Draw();
    given.set(testbed.targets().stream().map(Testbed.Target::entry).toList().indexOf(entry));
    testbed
        .layout()
        .suggest(
            arguments,
            Type.parametersOf(entry.variable().type()),
            List.of(),
            given.child(Trial.ARGUMENTS));
    Sampler sampler = new Sampler(testbed, 3, deadline);
    return Optional.of(
            new Trial(
                testbed, given.copy(), Picker.simplest(), Trial.Mode.PLAIN, HINTED_STEPS, deadline))
        .filter(Trial::isWitness)
        .or(() -> sampler.sample(given, QUICK_SIZE, 4 * QUICK_STEPS_PER_RUN, QUICK_STEPS))
        .or(() -> exploreBriefly(given, backend, deadline))
        .map(witness -> report(witness, deadline));
  }

  private Optional<Trial> exploreBriefly(Draw given, Backend backend, Deadline deadline) {
    try {
      return Concolic.search(
          testbed,
          given,
          List.of(Picker.simplest()),
          List.of(),
          backend,
          deadline.within(HINTED_TIME));
    } catch (Deadline.Expired late) {
      deadline.check();
      return Optional.empty();
    }
  }

  /** Why some run that was tried is evidence neither way, as a clause for the user to read. */
  public Optional<String> doubt() {
    return Optional.ofNullable(testbed.doubt().get()).filter(reason -> !reason.isEmpty());
  }

  /** The number of runs, once a search has made them all without the failure sought: a proof. */
  public OptionalLong allRuns() {
    return allRuns;
  }

  private Optional<Trial> witnessOf(Enumeration enumeration) {
    if (enumeration instanceof Enumeration.Complete complete) {
      allRuns = OptionalLong.of(complete.runs());
    }
    return enumeration instanceof Enumeration.Failed failed
        ? Optional.of(failed.witness())
        : Optional.empty();
  }

  /** The replay is not held to the deadline: it is short, and the failure would be lost. */
  private FailingRun report(Trial witness, Deadline deadline) {
    Draw smallest =
        Shrinker.shrink(
            testbed, witness, deadline.within(deadline.remaining().dividedBy(SHRINKING_SHARE)));
    Trial replay =
        new Trial(
            testbed,
            smallest.copy(),
            Picker.simplest(),
            Trial.Mode.TRACED,
            Long.MAX_VALUE / 2,
            Deadline.after(REPLAY_TIME));
    if (!replay.isWitness()) {
      throw new IllegalStateException("a failing run did not fail again");
    }
    return replay.evidence();
  }
}
