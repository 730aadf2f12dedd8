package org.hochc.frontend.search.counterexample;

import java.util.Iterator;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.enumeration.Enumeration;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;

/** Runs a program on many inputs, without a solver. The same calls try the same inputs. */
public final class Sampler {
  private static final int STEPS_PER_START = Enumeration.STEPS_PER_START;

  private final Testbed testbed;
  private final Deadline deadline;
  private final SplittableRandom random;
  private long swept;

  public Sampler(Testbed testbed, long seed, Deadline deadline) {
    this.testbed = testbed;
    this.deadline = deadline;
    this.random = new SplittableRandom(seed);
  }

  /**
   * Fills in what a draw leaves open, at random and ever larger up to {@code largest}, until the
   * steps are spent.
   */
  public Optional<Trial> sample(Draw given, int largest, long stepsPerRun, long steps) {
    long spent = 0;
    for (int runs = 0; spent < steps; runs++) {
      int size = 1 + random.nextInt(Math.min(largest, 2 + runs / 4));
      Trial trial = run(given.copy(), runs == 0 ? Picker.simplest() : picker(size), stepsPerRun);
      if (trial.isWitness()) {
        return Optional.of(trial);
      }
      spent += trial.steps() + Math.max(STEPS_PER_START, stepsPerRun / 16);
    }
    return Optional.empty();
  }

  /** Tries large inputs of regular shapes, until the steps are spent. */
  public Optional<Trial> shapes(long stepsPerRun, long steps) {
    long spent = 0;
    for (Iterator<Picker> all = ShapedPicker.all(testbed.literals()).iterator();
        all.hasNext() && spent < steps; ) {
      Trial trial = run(new Draw(), all.next(), stepsPerRun);
      if (trial.isWitness()) {
        return Optional.of(trial);
      }
      spent += trial.steps() + STEPS_PER_START;
    }
    return Optional.empty();
  }

  /** Tries long sequences of operations, until the steps are spent. */
  public Optional<Trial> swarm(long stepsPerRun, long steps) {
    for (long spent = 0; spent < steps; ) {
      Trial trial = run(new Draw(), new SwarmPicker(random, testbed.literals()), stepsPerRun);
      if (trial.isWitness()) {
        return Optional.of(trial);
      }
      spent += trial.steps() + Math.max(STEPS_PER_START, stepsPerRun / 64);
    }
    return Optional.empty();
  }

  /** Gives one integer input each value in turn, going on from where the last sweep stopped. */
  public Optional<Trial> sweep(long stepsPerRun, long steps) {
    for (long spent = 0; spent < steps; swept++) {
      long value = swept % 4 == 3 ? -swept / 4 : swept / 4;
      Picker rest = picker(4);
      boolean everywhere = swept % 4 == 0;
      Picker picker =
          (role, low, high) ->
              role == Picker.Role.INTEGER && (everywhere || random.nextBoolean())
                  ? value
                  : rest.pick(role, low, high);
      Trial trial = run(new Draw(), picker, stepsPerRun);
      if (trial.isWitness()) {
        return Optional.of(trial);
      }
      spent += trial.steps() + STEPS_PER_START;
    }
    return Optional.empty();
  }

  public Picker picker(int size) {
    return new RandomPicker(random, testbed.literals(), size);
  }

  /** However short a run is meant to be, it may go once through a long program. */
  private Trial run(Draw draw, Picker picker, long steps) {
    return new Trial(testbed, draw, picker, Trial.Mode.PLAIN, steps + testbed.size(), deadline);
  }
}
