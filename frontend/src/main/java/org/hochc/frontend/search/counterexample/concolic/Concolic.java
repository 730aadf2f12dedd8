package org.hochc.frontend.search.counterexample.concolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.PathCondition;

/**
 * Concolic testing: runs the program while recording its path condition, then solves for inputs
 * that take the other side of each branch on that path.
 */
public final class Concolic {
  private static final long STEPS = 200_000;

  /** For a run that got somewhere new, and then needed more steps. */
  private static final long PATIENT_STEPS = 5_000_000;

  /** These two bound the memory of the search. */
  private static final int MAX_NODES = 300_000;

  private static final int MAX_HARD_TURNS = 50;
  private static final int RETRIES = 2;
  private static final int TURNS_BEFORE_CLIMBING = 60;
  private static final int CLIMBING_TRIES = 1000;

  /** How many branches before the end of a path a climb may turn off. */
  private static final int CLIMBING_REACH = 8;

  private static final int MAX_MINIMISED_INPUTS = 200;

  private final Testbed testbed;
  private final Deadline deadline;
  private final PathSolver solver;
  private final Frontier frontier = new Frontier();

  /** The turns on which the prover ran out of time. They get more once nothing else is left. */
  private final List<Frontier.Turn> hard = new ArrayList<>();

  private Concolic(Testbed testbed, PathSolver solver, Deadline deadline) {
    this.testbed = testbed;
    this.solver = solver;
    this.deadline = deadline;
  }

  /**
   * Searches from a first run on each picker's inputs, until no turn is left. If the first turns
   * lead to nothing, it also climbs from the {@code large} inputs.
   */
  public static Optional<Trial> search(
      Testbed testbed,
      Draw given,
      List<Picker> starts,
      List<Picker> large,
      Backend backend,
      Deadline deadline) {
    try (PathSolver solver = new PathSolver(backend, deadline)) {
      Concolic search = new Concolic(testbed, solver, deadline);
      return starts.stream()
          .flatMap(picker -> search.run(given.copy(), picker).stream())
          .findFirst()
          .or(() -> search.takeNewTurns(TURNS_BEFORE_CLIMBING))
          .or(
              () ->
                  large.stream()
                      .flatMap(picker -> search.climb(given.copy(), picker).stream())
                      .findFirst())
          .or(search::takeAllTurns)
          .map(search::minimised);
    }
  }

  private Optional<Trial> takeAllTurns() {
    Optional<Trial> witness = takeNewTurns();
    for (int retry = 0; retry < RETRIES && witness.isEmpty(); retry++) {
      List<Frontier.Turn> again = List.copyOf(hard);
      hard.clear();
      solver.allowMoreTime();
      witness =
          again.stream().flatMap(turn -> take(turn).or(this::takeNewTurns).stream()).findFirst();
    }
    return witness;
  }

  private Optional<Trial> takeNewTurns() {
    return takeNewTurns(Integer.MAX_VALUE);
  }

  private Optional<Trial> takeNewTurns(int most) {
    return Stream.generate(frontier::next)
        .limit(most)
        .takeWhile(turn -> turn.isPresent() && frontier.size() < MAX_NODES)
        .flatMap(turn -> take(turn.orElseThrow()).stream())
        .findFirst();
  }

  /**
   * A test of a long input gives up at the first part that it does not like. So this turns off near
   * the end of a path, goes on from there if the new path is longer, and mends one part after
   * another.
   */
  private Optional<Trial> climb(Draw draw, Picker picker) {
    Trial best = symbolic(draw, picker);
    int back = 0;
    for (int tries = 0;
        tries < CLIMBING_TRIES && back < CLIMBING_REACH && !best.isWitness();
        tries++) {
      Optional<Frontier.Turn> turn = Frontier.Turn.fromEnd(best, back++);
      if (turn.isEmpty()) {
        break;
      }
      Optional<Trial> next = solve(turn.get()).map(changed -> symbolic(changed, Picker.simplest()));
      if (next.isPresent() && (next.get().isWitness() || next.get().steps() > best.steps())) {
        best = next.get();
        back = 0;
      }
    }
    frontier.add(best);
    return Optional.of(best).filter(Trial::isWitness);
  }

  private Optional<Trial> take(Frontier.Turn turn) {
    Optional<Draw> changed = solve(turn);
    if (solver.gaveUp() && hard.size() < MAX_HARD_TURNS) {
      hard.add(turn);
    }
    return changed.flatMap(draw -> run(draw, Picker.simplest()));
  }

  private Optional<Draw> solve(Frontier.Turn turn) {
    deadline.check();
    Trial from = turn.trial();
    return solver
        .solve(turn.path(), turn.instead(), from.path().values(), from.variables().keySet())
        .map(values -> changed(from, values));
  }

  private Trial symbolic(Draw draw, Picker picker) {
    return new Trial(testbed, draw, picker, Trial.Mode.SYMBOLIC, STEPS, deadline);
  }

  /** Shrinking changes one or two inputs at a time, which cannot keep an equation among several. */
  private Trial minimised(Trial witness) {
    Set<Var> inputs = witness.variables().keySet();
    if (inputs.size() < 2 || inputs.size() > MAX_MINIMISED_INPUTS) {
      return witness;
    }
    try {
      return solver
          .minimise(
              witness.path().steps().stream().map(PathCondition.Step::constraint).toList(),
              witness.path().values(),
              inputs)
          .flatMap(values -> run(changed(witness, values), Picker.simplest()))
          .orElse(witness);
    } catch (Deadline.Expired late) {
      return witness;
    }
  }

  private static Draw changed(Trial trial, Map<Var, BigInteger> values) {
    Map<Draw, Draw> changes = new HashMap<>();
    trial
        .variables()
        .forEach(
            (variable, draw) -> {
              BigInteger value = values.get(variable);
              if (value != null) {
                changes.put(draw, draw.with(value.longValue()));
              }
            });
    return trial.draw().copy(changes);
  }

  private Optional<Trial> run(Draw draw, Picker picker) {
    Trial trial = symbolic(draw, picker);
    if (frontier.add(trial) && trial.ending() == Trial.Ending.UNFINISHED) {
      trial = new Trial(testbed, draw.copy(), picker, Trial.Mode.PLAIN, PATIENT_STEPS, deadline);
    }
    return Optional.of(trial).filter(Trial::isWitness);
  }
}
