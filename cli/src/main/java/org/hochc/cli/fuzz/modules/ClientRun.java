package org.hochc.cli.fuzz.modules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import org.hochc.cli.fuzz.modules.Sighting.Reading;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.run.machine.Choices;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * The outside world of one run of a client: it makes the choices, sets the switches and hears the
 * notes. Each step has random numbers of its own, so switching one off changes little of the rest.
 */
final class ClientRun implements Choices {
  /** A counter that is past this needs no new kind of step, only a longer search. */
  private static final int HIGHEST_COUNT = 2;

  private final long seed;
  private final Set<Integer> off;
  private final List<String> labels;
  private final Optional<Reading> sought;
  private final Deque<SplittableRandom> randoms = new ArrayDeque<>();
  private final List<Long> choices = new ArrayList<>();
  private final List<String> steps = new ArrayList<>();
  private final Map<Optional<Reading>, Sighting> sightings = new LinkedHashMap<>();
  private final Set<Integer> asked = new LinkedHashSet<>();
  private boolean daring;

  /** If one reading is {@code sought}, the run notes no other, and ends there. */
  ClientRun(long seed, Set<Integer> off, List<String> labels, Optional<Reading> sought) {
    this.sought = sought;
    this.seed = seed;
    this.off = off;
    this.labels = labels;
    randoms.push(new SplittableRandom(seed));
  }

  /** The first sighting of each reading. */
  Map<Optional<Reading>, Sighting> sightings() {
    return sightings;
  }

  /**
   * A daring client may be to blame for a failure, as when it forces a lazy value within itself.
   */
  void failed() {
    if (!daring) {
      sight(Optional.empty(), -1);
    }
  }

  @Override
  public Value external(Expr.CallExternal call, List<Value> arguments) {
    long[] given = new long[arguments.size()];
    for (int i = 0; i < given.length; i++) {
      if (!(arguments.get(i) instanceof Value.Small number)) {
        throw new Halt(Halt.Reason.UNSPECIFIED, "a probe saw a value that OCaml leaves open");
      }
      given[i] = number.value();
    }
    return new Value.Small(
        switch (call.external().name()) {
          case "on" -> isOn((int) given[0]);
          case "begun" -> begin();
          case "choose" -> choose(given[0]);
          default -> {
            note((int) given[0], given[1], (int) given[2]);
            yield 0;
          }
        });
  }

  private long isOn(int number) {
    if (off.contains(number)) {
      return 0;
    }
    asked.add(number);
    return 1;
  }

  /** A step has a switch too, whose number is negative and follows from its place in the run. */
  private long begin() {
    randoms.push(randoms.element().split());
    long taken = isOn(-1 - randoms.element().nextInt(Integer.MAX_VALUE));
    choices.add(taken);
    return taken;
  }

  private long choose(long bound) {
    long choice = (long) (randoms.element().nextDouble() * bound);
    choices.add(choice);
    return choice;
  }

  private void note(int code, long value, int export) {
    if (code > 0) {
      if (Math.abs(value) % Bodies.SPACING <= HIGHEST_COUNT) {
        read(Optional.of(new Reading(code, value)), export);
      }
      return;
    }
    switch (Event.of(code)) {
      case ACTION -> steps.add(labels.get((int) value));
      case ENDED -> randoms.pop();
      case DARING -> daring = true;
      case CALLEDBACK -> steps.add("(");
      case RETURNED -> steps.add(")");
      case STUCK -> throw new Halt(Halt.Reason.NO_INPUT, "a function has nothing to return");
    }
  }

  private void read(Optional<Reading> reading, int export) {
    if (sought.isEmpty()) {
      sight(reading, export);
    } else if (sought.equals(reading)) {
      sight(reading, export);
      throw new Halt(Halt.Reason.EXITED, "the reading was seen");
    }
  }

  /** A daring client may pass in a function that fails, for which no one export is to blame. */
  private void sight(Optional<Reading> reading, int export) {
    OptionalInt blamed = daring || export < 0 ? OptionalInt.empty() : OptionalInt.of(export);
    sightings.computeIfAbsent(
        reading,
        key ->
            new Sighting(
                key,
                seed,
                List.copyOf(asked),
                off,
                blamed,
                daring,
                List.copyOf(steps),
                List.copyOf(choices)));
  }

  @Override
  public Value integer() {
    throw noChoice();
  }

  @Override
  public Value below(Value.Int bound) {
    throw noChoice();
  }

  @Override
  public Value truth() {
    throw noChoice();
  }

  private static Halt noChoice() {
    return new Halt(Halt.Reason.NO_INPUT, "a choice that OCaml could not be made to repeat");
  }
}
