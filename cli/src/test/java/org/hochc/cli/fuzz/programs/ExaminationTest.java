package org.hochc.cli.fuzz.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Ocaml;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.eldarica.EldaricaBackend;
import org.junit.jupiter.api.Test;

class ExaminationTest {
  private record Written(String text) implements Subject {
    @Override
    public long seed() {
      return 1;
    }

    @Override
    public boolean wraps() {
      return false;
    }

    @Override
    public Stream<Subject> smaller() {
      return Stream.empty();
    }
  }

  @Test
  void aWitnessMayFailWhereTheProgramsOwnCallBreaksASpecification() {
    assumeTrue(Ocaml.isInstalled());
    String text =
        """
        let sign = ref 1
        let scaled n = !sign * n
        [@@@assert "typeof(scaled) <: {n:int | n > 0} -> {r:int | r > 0}"]
        let main () = sign := -1; ignore (scaled 1); sign := 1
        """;
    Setup setup = new Setup(List.of(new EldaricaBackend()), Duration.ofMinutes(1));
    Check.ForOcaml check =
        (Check.ForOcaml) new Examination(new Written(text), setup).counterexampleFails();
    assertTrue(check.program().contains(", since "), check.program());
    assertEquals(List.of(new Check.Held()), Check.settle(List.of(check)));
    assertTrue(check.judge().apply("Exception: Not_found.") instanceof Check.Broken);
  }
}
