package org.hochc.cli.fuzz.clauses;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.cli.fuzz.trial.TrialRunner;
import org.hochc.eldarica.EldaricaBackend;
import org.junit.jupiter.api.Test;

class ClauseTrialTest {
  private static final Setup SETUP =
      new Setup(List.of(new EldaricaBackend()), Duration.ofMillis(300));

  private static void holds(LongFunction<PropertyTrial> trials) throws InterruptedException {
    int held = 0;
    for (int seed = 1; seed <= 30; seed++) {
      Check check = TrialRunner.check(trials.apply(seed), SETUP).overall();
      assertFalse(check instanceof Check.Broken, check::toString);
      held += check instanceof Check.Held ? 1 : 0;
    }
    assertTrue(held >= 10, "only " + held + " held");
  }

  @Test
  void noFalseEvidenceIsAccepted() throws InterruptedException {
    holds(seed -> new ClauseTrial(seed, SETUP));
  }

  @Test
  void theProverKeepsModels() throws InterruptedException {
    holds(seed -> new FormulaTrial(seed, SETUP));
  }
}
