package org.hochc.cli.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hochc.cli.fuzz.trial.Check;
import org.junit.jupiter.api.Test;

class CensusTest {
  @Test
  void aTimeOutInOnePartIsNotCountedAsHeld() {
    Census census = new Census();
    census.add(Property.TYPES_AGREE, new Check.Held());
    census.add(Property.TYPES_AGREE, new Check.Vacuous());
    census.add(
        Property.TYPES_AGREE,
        new Check.Several(
            List.of(
                new Check.Part("first", new Check.Held()),
                new Check.Part("second", Check.outOfTime()))));
    assertEquals(1, census.held(Property.TYPES_AGREE));
    assertEquals(0, census.faults());
    String rows = census.tables().replaceAll(" +", " ");
    assertTrue(rows.contains("\ntypes-agree 1 1 0\n first 1 0 0\n second 0 1 0\n"), rows);
    assertTrue(rows.contains("types-agree: out of time 1"), rows);
  }
}
