package org.hochc.frontend.search.counterexample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.inputs.ProgramConstants;

/**
 * Picks one long sequence of operations, in which some are much more frequent than others (swarm
 * testing). Equal chances keep a data structure small, and one operation alone never wraps it
 * round. The sequence is the calls of a history, or else the first list or array among the inputs.
 */
final class SwarmPicker implements Picker {
  private static final int SHORTEST = 40;
  private static final int DOUBLINGS = 4;

  private final SplittableRandom random;
  private final Picker small;
  private final int length;

  /** After about so many picks the frequencies change. */
  private final int phase;

  /** For each number of alternatives, the weight of each. */
  private final Map<Long, double[]> callees = new HashMap<>();

  private final Map<Long, double[]> alternatives = new HashMap<>();
  private boolean begun;

  SwarmPicker(SplittableRandom random, ProgramConstants literals) {
    this.random = random;
    this.small = new RandomPicker(random, literals, 1 + random.nextInt(8));
    this.length = SHORTEST << random.nextInt(DOUBLINGS);
    this.phase = random.nextBoolean() ? length / 3 : 4 * length;
  }

  @Override
  public long pick(Role role, long low, long high) {
    if ((role == Role.CALLS || role == Role.LENGTH) && !begun) {
      begun = true;
      return Math.min(high, length);
    }
    if (role == Role.CALLEE || (role == Role.ALTERNATIVE && high < length)) {
      return weighted(role == Role.CALLEE ? callees : alternatives, high);
    }
    return small.pick(role, low, high);
  }

  private long weighted(Map<Long, double[]> all, long high) {
    if (random.nextInt(phase) == 0) {
      all.clear();
    }
    double[] weights =
        all.computeIfAbsent(
            high,
            key ->
                random
                    .doubles(high + 1)
                    .map(chance -> high > 1 && random.nextInt(3) == 0 ? 0 : chance)
                    .toArray());
    double left = random.nextDouble() * Arrays.stream(weights).sum();
    int chosen = 0;
    while (chosen < high && left >= weights[chosen]) {
      left -= weights[chosen++];
    }
    return chosen;
  }
}
