package org.hochc.cli.fuzz.modules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Ocaml;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.testing.Tools;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.junit.jupiter.api.Test;

class ClientTrialTest {
  private static final Setup SETUP =
      new Setup(List.of(new EldaricaBackend()), Duration.ofMillis(100));
  private static final List<Denial> DENIALS =
      LongStream.rangeClosed(1, 16)
          .boxed()
          .flatMap(seed -> new ClientTrial(seed, SETUP).find().stream())
          .toList();

  @Test
  void eachModuleFailsUnderOcamlWithItsClientAndMostNeedSeveralSteps() {
    Tools.require("ocaml");
    List<String> outputs = Ocaml.run(DENIALS.stream().map(Denial::replay).toList());
    for (int i = 0; i < outputs.size(); i++) {
      assertTrue(Denial.fails(outputs.get(i)), outputs.get(i) + DENIALS.get(i).text());
    }
    assertTrue(DENIALS.stream().filter(denial -> denial.run().steps().size() > 1).count() >= 8);
  }

  @Test
  void noClientBreaksAProof() {
    Tools.require("ocaml");
    for (Check check : Check.settle(DENIALS.stream().map(Denial::check).toList())) {
      assertFalse(check.overall() instanceof Check.Broken, check::toString);
    }
  }

  @Test
  void aFailureInAnAliasedFileIsNotTheSubjects() {
    Tools.require("ocaml");
    Denial denial =
        new ClientTrial(2000, new Setup(SETUP.backends(), Duration.ofSeconds(2)))
            .find()
            .orElseThrow();
    assertEquals("open Dep\nmodule Again = Dep", denial.text().strip());
    Check check = Check.settle(List.of(denial.check())).get(0);
    assertFalse(check.overall() instanceof Check.Broken, check::toString);
  }

  @Test
  void aSafeVerdictOnAModuleSaidToFailIsAFault() {
    Sighting run =
        DENIALS.stream().map(Denial::run).filter(each -> !each.daring()).findFirst().orElseThrow();
    Setup patient = new Setup(SETUP.backends(), Duration.ofSeconds(30));
    String safe = "open struct let n = ref 0 end\nlet get () = assert (!n = 0)\n";
    assertEquals(
        Check.Broken.class,
        new VerdictJudge(Map.of(GeneratedModule.FILE, safe), Request.Scope.EXPORTS, run, patient)
            .byProofAlone()
            .getClass());
    assertEquals(
        new Check.Held(),
        new VerdictJudge(
                Map.of(GeneratedModule.FILE, safe + "let set () = n := 1\n"),
                Request.Scope.EXPORTS,
                run,
                patient)
            .asAUserWould());
  }
}
