package org.hochc.cli.fuzz.contracts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;

class ContractTrialTest {
  @Test
  void callingEveryFunctionSafeIsBrokenOnSomeAndHoldsOnOthers() {
    Tools.require("ocaml");
    Setup setup = new Setup(List.of(), Duration.ofSeconds(1));
    List<Check> checks =
        Check.settle(
            LongStream.rangeClosed(1, 12)
                .mapToObj(seed -> new ContractTrial(seed, setup).asSafe())
                .toList());
    assertEquals(
        Set.of(Check.Held.class, Check.Broken.class),
        checks.stream().map(Check::getClass).collect(Collectors.toSet()));
  }
}
