package org.hochc.frontend.search.counterexample;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.search.counterexample.concolic.Concolic;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.run.caller.Observations;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.enumeration.Sampler;
import org.hochc.frontend.trusted.run.enumeration.Sampler.Enumeration;
import org.hochc.frontend.trusted.run.enumeration.Shrinker;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Hint;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.inputs.ShapedPicker;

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

  public Failures(Task task) {
    this(new Testbed(task));
  }

  /** The searches for a failure of a program's entries or specifications. */
  public Failures(Program program) {
    this(new Harness(program).whole());
  }

  private Failures(Testbed testbed) {
    this.testbed = testbed;
  }

  /** The same searches, for a run in which one of these assertions is false. */
  public Failures aimedAt(Set<Span> assertions) {
    return new Failures(testbed.aimedAt(assertions));
  }

  /** What the runs have shown so far, whatever they were aimed at. */
  public Observations observations() {
    return testbed.observations();
  }

  /** The smallest run like one that was seen to raise an exception on purpose. */
  public Optional<FailingRun> exampleOf(String exception, Deadline deadline) {
    return Optional.ofNullable(observations().deliberate().get(exception))
        .flatMap(draw -> new Failures(testbed.aimedAtRaising(exception)).again(draw, deadline));
  }

  /** The smallest failing run like one that some search has come across, whatever it looked for. */
  public Optional<FailingRun> seenOnTheWay(Deadline deadline) {
    return observations().failure().flatMap(draw -> again(draw, deadline));
  }

  private Optional<FailingRun> again(Draw draw, Deadline deadline) {
    return Optional.of(
            new Trial(
                testbed, draw.copy(), Picker.simplest(), Trial.Mode.PLAIN, HINTED_STEPS, deadline))
        .filter(Trial::isWitness)
        .map(witness -> report(witness, deadline));
  }

  /** The integers that the program's text has. */
  public List<Long> constants() {
    return testbed.literals().integers();
  }

  /** Some short runs on small inputs, which returned or failed. */
  public List<Trial> survey(int count, Deadline deadline) {
    Sampler sampler = new Sampler(testbed, 4, deadline);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Trial(
                    testbed,
                    new Draw(),
                    sampler.picker(1 + i % QUICK_SIZE),
                    Trial.Mode.PLAIN,
                    QUICK_STEPS_PER_RUN,
                    deadline))
        .filter(trial -> trial.isWitness() || trial.returned())
        .toList();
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
        .or(() -> hasHistory() ? sampler.shapes(QUICK_STEPS / 8, QUICK_STEPS) : Optional.empty())
        .map(witness -> report(witness, deadline));
  }

  private boolean hasHistory() {
    return testbed.task().scenarios().stream()
        .anyMatch(
            scenario ->
                (scenario.claimed() && !scenario.history().isEmpty())
                    || scenario.call().stages().size() > 1);
  }

  /** Whether a task without inputs has just one run, which is seen to return by the deadline. */
  public boolean alwaysReturns(Deadline deadline) {
    try {
      Trial only =
          new Trial(
              testbed,
              new Draw(),
              Picker.simplest(),
              Trial.Mode.PLAIN,
              Long.MAX_VALUE / 2,
              deadline);
      return only.returned()
          && only.isDetermined()
          && only.draw().nodes().stream().noneMatch(Draw::isSet);
    } catch (Deadline.Expired late) {
      return false;
    }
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

  /** Tries the arguments that a solver suggests for a scenario, and briefly searches from them. */
  public Optional<FailingRun> confirm(
      int scenario, List<Hint> arguments, Backend backend, Deadline deadline) {
    Draw given = new Draw();
    given.set(scenario);
    testbed
        .layout()
        .suggest(
            arguments,
            Type.parametersOf(testbed.task().scenarios().get(scenario).call().outer()),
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

  private FailingRun report(Trial witness, Deadline deadline) {
    return witness.brokeMonitor()
        ? withoutMonitors(witness, deadline).orElseGet(() -> replay(witness, deadline))
        : replay(witness, deadline);
  }

  /** A run that fails under OCaml as it is says more than one that only breaks a specification. */
  private Optional<FailingRun> withoutMonitors(Trial witness, Deadline deadline) {
    Failures plain = new Failures(testbed.unmonitored());
    Deadline brief = deadline.within(HINTED_TIME);
    try {
      return Optional.of(
              new Trial(
                  plain.testbed,
                  witness.draw().copy(),
                  Picker.simplest(),
                  Trial.Mode.PLAIN,
                  HINTED_STEPS,
                  brief))
          .filter(Trial::isWitness)
          .map(real -> plain.replay(real, deadline))
          .or(() -> plain.sample(brief))
          .or(() -> plain.search(brief));
    } catch (Deadline.Expired late) {
      return Optional.empty();
    }
  }

  /** The replay is not held to the deadline: it is short, and the failure would be lost. */
  private FailingRun replay(Trial witness, Deadline deadline) {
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
