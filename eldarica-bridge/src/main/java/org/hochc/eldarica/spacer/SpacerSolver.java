package org.hochc.eldarica.spacer;

import java.time.Duration;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.smtlib.HornScript;

/**
 * Solves Horn clauses with Z3, which is loaded by the first call. Native code cannot wait for its
 * turn, so Z3 makes attempts of growing length, and the search waits between them. Each attempt has
 * another random seed, since a run of Spacer that has gone astray seldom comes back.
 */
public final class SpacerSolver implements HornSolver {
  private static final Duration FIRST_ATTEMPT = Duration.ofMillis(300);

  @Override
  public boolean usesTemplates() {
    return false;
  }

  @Override
  public Answer solve(HornSystem system, Templates templates, Deadline deadline) {
    HornScript script = new HornScript(system);
    String text = script.text();
    try {
      deadline.withoutPause(SpacerRun::load);
      for (int attempt = 0; ; attempt++) {
        SpacerRun run = new SpacerRun(text, attempt, FIRST_ATTEMPT.multipliedBy(1L << attempt));
        Optional<String> output = deadline.withoutPause(() -> run.output(deadline));
        if (output.isPresent()) {
          return script.answer(output.get());
        }
      }
    } catch (LinkageError e) {
      return new GaveUp("Z3's native library could not be loaded");
    }
  }
}
