package org.hochc.core.search.derivation;

import java.time.Duration;

/**
 * How far one round of the search may go along a branch. Each round should cost about twice the
 * last: a narrow tree is deepened by leaps, and a wide one by single choices.
 */
final class RoundLimits {
  private static final int LONGEST = 1 << 18;

  private int choices = 2;
  private int stride = 1;
  private int length = 1 << 10;
  private Duration patience = Duration.ofMillis(500);

  private long lastWork = 1;
  private long work;
  private long workTooLong;
  private long workAtThisLength;
  private boolean tooManyChoices;
  private boolean undecided;

  /** Counts one step, and tells whether a branch may take it. */
  boolean allowsStep(int taken) {
    work++;
    if (taken < length) {
      return true;
    }
    workTooLong += length;
    return false;
  }

  /** Tells whether a branch may make one more choice. */
  boolean allowsChoice(int made) {
    tooManyChoices |= made >= choices;
    return made < choices;
  }

  /** How long the prover may take over a complete branch. */
  Duration patience() {
    return patience;
  }

  void noteUndecided() {
    undecided = true;
  }

  /** Widens the bounds that the last round met; false if no other round could find more. */
  boolean widen() {
    boolean lengthen = workTooLong > 0 && length < LONGEST;
    boolean more = tooManyChoices || lengthen || undecided;
    // Branches that never end and branches that need more choices must not starve each other.
    workAtThisLength += work;
    if (lengthen && (!tooManyChoices || 2 * workTooLong <= workAtThisLength)) {
      length *= 2;
      workAtThisLength = 0;
    }
    if (tooManyChoices) {
      stride = 2 * work <= 9 * lastWork ? Math.min(2 * stride, choices) : Math.max(1, stride / 2);
      choices += stride;
    }
    if (undecided) {
      patience = patience.multipliedBy(2);
    }
    lastWork = work;
    work = 0;
    workTooLong = 0;
    tooManyChoices = false;
    undecided = false;
    return more;
  }
}
