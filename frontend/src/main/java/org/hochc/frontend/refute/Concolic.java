package org.hochc.frontend.refute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;

/**
 * Concolic search: runs the program while noting the condition of its path, then solves for inputs
 * that take each turn it passed.
 */
final class Concolic {
  private static final long STEPS = 200_000;

  /** For a run that got somewhere new, and then needed more steps. */
  private static final long PATIENT_STEPS = 5_000_000;

  /** Bounds the memory of the search. */
  private static final int MAX_NODES = 300_000;

  private final Subject subject;
  private final Deadline deadline;
  private final Frontier frontier = new Frontier();

  Concolic(Subject subject, Deadline deadline) {
    this.subject = subject;
    this.deadline = deadline;
  }

  /** Searches from a first run on each picker's inputs, until no turn is left. */
  Optional<Trial> search(Draw given, List<Picker> starts, Backend backend) {
    Optional<Trial> witness =
        starts.stream().flatMap(picker -> run(given.copy(), picker).stream()).findFirst();
    try (PathSolver solver = new PathSolver(backend, deadline)) {
      while (witness.isEmpty() && frontier.size() < MAX_NODES) {
        deadline.check();
        Optional<Frontier.Turn> turn = frontier.next();
        if (turn.isEmpty()) {
          break;
        }
        witness = inputsFor(turn.get(), solver).flatMap(draw -> run(draw, Picker.simplest()));
      }
    }
    return witness;
  }

  private static Optional<Draw> inputsFor(Frontier.Turn turn, PathSolver solver) {
    Trial from = turn.trial();
    return solver
        .solve(turn.path(), turn.instead(), from.path().values(), from.variables().keySet())
        .map(
            model -> {
              Map<Draw, Draw> changes = new HashMap<>();
              model.forEach(
                  (variable, value) -> {
                    Draw draw = from.variables().get(variable);
                    if (draw != null) {
                      changes.put(draw, draw.with(value.longValue()));
                    }
                  });
              return from.draw().copy(changes);
            });
  }

  private Optional<Trial> run(Draw draw, Picker picker) {
    Trial trial = new Trial(subject, draw, picker, Trial.Mode.SYMBOLIC, STEPS, deadline);
    if (frontier.add(trial) && trial.ending() == Trial.Ending.UNFINISHED) {
      trial = new Trial(subject, draw.copy(), picker, Trial.Mode.PLAIN, PATIENT_STEPS, deadline);
    }
    return Optional.of(trial).filter(Trial::isWitness);
  }
}
