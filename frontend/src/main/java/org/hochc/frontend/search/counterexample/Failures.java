package org.hochc.frontend.search.counterexample;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.search.counterexample.concolic.Concolic;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.run.caller.Observations;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.enumeration.Enumeration;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Hint;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Unsafe;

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

  /**
   * A search with a short turn may still overrun it by so much, to report a failure that can be
   * read.
   */
  private static final Duration LEAST_SHRINKING = Duration.ofMillis(60);

  private final Question question;
  private final boolean monitored;
  private final Testbed testbed;
  private volatile Optional<Enumeration.Complete> allRuns = Optional.empty();

  public Failures(Question question) {
    this(question, true);
  }

  /** The searches for a failure of a program's entries or specifications. */
  public Failures(Program program) {
    this(new Agenda(program).main());
  }

  private Failures(Question question, boolean monitored) {
    this.question = question;
    this.monitored = monitored;
    this.testbed = monitored ? question.testbed() : question.testbed().unmonitored();
  }

  /** The same searches, for a run in which one of these assertions is false. */
  public Failures aimedAt(Set<Span> assertions) {
    return new Failures(question.focusedOn(assertions, false));
  }

  /** What the runs have shown so far, whatever they were aimed at. */
  public Observations observations() {
    return testbed.observations();
  }

  /** The smallest run like one that was seen to raise an exception on purpose. */
  public Optional<FailingRun> exampleOf(String exception, Deadline deadline) {
    Testbed raising = testbed.aimedAtRaising(exception);
    return Optional.ofNullable(observations().deliberate().get(exception))
        .flatMap(draw -> again(raising, draw, Trial.Mode.PLAIN, deadline))
        .flatMap(
            witness ->
                again(raising, smallest(raising, witness, deadline), Trial.Mode.TRACED, deadline))
        .map(Trial::evidence);
  }

  /** The smallest failing run like one that some search has come across, whatever it looked for. */
  public Optional<Unsafe> seenOnTheWay(Deadline deadline) {
    return observations()
        .failure()
        .flatMap(draw -> again(testbed, draw, Trial.Mode.PLAIN, deadline))
        .map(witness -> report(witness, deadline));
  }

  private static Optional<Trial> again(
      Testbed testbed, Draw draw, Trial.Mode mode, Deadline deadline) {
    return Optional.of(
            new Trial(testbed, draw.copy(), Picker.simplest(), mode, HINTED_STEPS, deadline))
        .filter(Trial::isWitness);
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
  public Optional<Unsafe> sample(Deadline deadline) {
    Sampler sampler = new Sampler(testbed, 0, deadline);
    return witnessOf(Enumeration.of(testbed, QUICK_STEPS, deadline))
        .or(
            () ->
                allRuns.isPresent() && !hasOtherCalls()
                    ? Optional.empty()
                    : sampler.sample(new Draw(), QUICK_SIZE, QUICK_STEPS_PER_RUN, QUICK_STEPS / 2))
        .or(() -> hasHistory() ? sampler.shapes(QUICK_STEPS / 8, QUICK_STEPS) : Optional.empty())
        .map(witness -> report(witness, deadline));
  }

  /** An enumeration leaves these out, so sample runs are still worth making after it. */
  private boolean hasOtherCalls() {
    return testbed.task().scenarios().stream().anyMatch(scenario -> !scenario.others().isEmpty());
  }

  private boolean hasHistory() {
    return testbed.task().scenarios().stream()
        .anyMatch(
            scenario ->
                (scenario.claimed() && !scenario.history().isEmpty())
                    || scenario.call().stages().size() > 1);
  }

  /** Rounds of ever larger inputs and longer runs, for a second or two. It loads no solver. */
  public Optional<Unsafe> search(Deadline deadline) {
    Sampler sampler = new Sampler(testbed, 1, deadline);
    boolean enumerable = true;
    for (int round = 1; round <= (enumerable ? ENUMERATING_ROUNDS : SAMPLING_ROUNDS); round++) {
      long scale = 1L << (2 * round);
      if (enumerable) {
        Enumeration enumeration = Enumeration.of(testbed, QUICK_STEPS * scale, deadline);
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
        .or(() -> sampler.swarm(QUICK_STEPS, 2 * steps))
        .or(() -> sampler.sweep(steps / 64, steps));
  }

  /** Concolic search, which finds the failures that need just the right inputs. */
  public Optional<Unsafe> explore(Backend backend, Deadline deadline) {
    Sampler sampler = new Sampler(testbed, 2, deadline);
    List<Picker> starts =
        List.of(Picker.simplest(), sampler.picker(2), sampler.picker(4), sampler.picker(8));
    List<Picker> large = ShapedPicker.plainest(testbed.literals()).toList();
    return Concolic.search(testbed, new Draw(), starts, large, backend, deadline)
        .map(witness -> report(witness, deadline));
  }

  /** Tries the arguments that a solver suggests for a scenario, and briefly searches from them. */
  public Optional<Unsafe> confirm(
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
    return again(testbed, given, Trial.Mode.PLAIN, deadline)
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

  /** Present once a search has made every run, and none failed. */
  public Optional<Enumeration.Complete> allRuns() {
    return allRuns;
  }

  private Optional<Trial> witnessOf(Enumeration enumeration) {
    if (enumeration instanceof Enumeration.Complete complete) {
      allRuns = Optional.of(complete);
    }
    return enumeration instanceof Enumeration.Failed failed
        ? Optional.of(failed.witness())
        : Optional.empty();
  }

  private Unsafe report(Trial witness, Deadline deadline) {
    return witness.brokeMonitor()
        ? withoutMonitors(witness, deadline).orElseGet(() -> replay(witness, deadline))
        : replay(witness, deadline);
  }

  /** A run that fails under OCaml as it is says more than one that only breaks a specification. */
  private Optional<Unsafe> withoutMonitors(Trial witness, Deadline deadline) {
    Failures plain = new Failures(question, false);
    Deadline brief = deadline.within(HINTED_TIME);
    try {
      return again(plain.testbed, witness.draw(), Trial.Mode.PLAIN, brief)
          .map(real -> plain.replay(real, deadline))
          .or(() -> plain.sample(brief))
          .or(() -> plain.search(brief));
    } catch (Deadline.Expired late) {
      return Optional.empty();
    }
  }

  private Unsafe replay(Trial witness, Deadline deadline) {
    return Unsafe.replay(question, smallest(testbed, witness, deadline), monitored)
        .orElseThrow(() -> new IllegalStateException("a failing run did not fail again"));
  }

  private static Draw smallest(Testbed testbed, Trial witness, Deadline deadline) {
    Duration share = deadline.remaining().dividedBy(SHRINKING_SHARE);
    return Shrinker.shrink(
        testbed,
        witness,
        share.compareTo(LEAST_SHRINKING) < 0
            ? Deadline.after(LEAST_SHRINKING)
            : deadline.within(share));
  }
}
