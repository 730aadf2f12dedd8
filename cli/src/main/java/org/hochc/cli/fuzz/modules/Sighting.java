package org.hochc.cli.fuzz.modules;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A run of a client up to a reading of a probe, or, with no reading, up to a failure in the module.
 *
 * @param seed that of the run's choices
 * @param on the switches that it went through: of statements, of calls of exports, and of steps
 * @param off those that were switched off
 * @param export the number of the export whose call it is in, if that is clear
 * @param daring whether the client had gone beyond what the manual promises to cover
 * @param steps what the client had done, in words
 */
record Sighting(
    Optional<Reading> reading,
    long seed,
    List<Integer> on,
    Set<Integer> off,
    OptionalInt export,
    boolean daring,
    List<String> steps,
    List<Long> choices) {
  /** A value that a probe saw. */
  record Reading(int probe, long value) {}

  /** How hard it is to come by. What only a call from within a callback sees is the hardest. */
  int rarity() {
    return kinds()
        + (Collections.frequency(steps, "(") > Collections.frequency(steps, ")") ? 3 : 0);
  }

  /** How many different steps the client had taken. */
  int kinds() {
    return (int) steps.stream().filter(step -> !step.equals(")")).distinct().count();
  }
}
