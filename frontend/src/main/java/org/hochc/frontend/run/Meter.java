package org.hochc.frontend.run;

import java.math.BigInteger;
import org.hochc.core.backend.Deadline;

/** Holds one run to its budget, and notes where it goes beyond what OCaml can do. */
public final class Meter {
  /** How many instructions a run may take, and how many words it may allocate or stack. */
  public record Budget(long steps, long words) {}

  private static final long STEPS_BETWEEN_CHECKS = 1 << 15;

  /** The toplevel's stack has 2^20 words. Our frames are no smaller than its frames. */
  private static final long OCAML_STACK_WORDS = 900_000;

  private final Budget budget;
  private final Deadline deadline;
  private long steps;
  private long nextCheck;
  private long words;
  private boolean overflowed;
  private boolean tooDeep;

  public Meter(Budget budget, Deadline deadline) {
    this.budget = budget;
    this.deadline = deadline;
  }

  public long steps() {
    return steps;
  }

  /** Whether an integer left 63 bits, so that OCaml would have wrapped it round. */
  public boolean overflowed() {
    return overflowed;
  }

  /** Whether the stack grew so far that OCaml's might have overflowed. */
  public boolean tooDeep() {
    return tooDeep;
  }

  void noteOverflow() {
    overflowed = true;
  }

  public void spend(long count) {
    steps += count;
    if (steps >= nextCheck) {
      if (steps > budget.steps()) {
        throw new Halt(Halt.Reason.OUT_OF_STEPS, "the step budget");
      }
      deadline.check();
      nextCheck = Math.min(steps + STEPS_BETWEEN_CHECKS, budget.steps() + 1);
    }
  }

  public void allocate(long count) {
    words += count;
    requireRoom(words);
    spend(count / 4);
  }

  /** Allocates as many words as the program asks for, and gives their number. */
  public int allocate(BigInteger count) {
    allocate(count.min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue());
    return count.intValueExact();
  }

  void stackReaches(long depth) {
    tooDeep |= depth > OCAML_STACK_WORDS;
    requireRoom(depth);
  }

  private void requireRoom(long used) {
    if (used > budget.words()) {
      throw new Halt(Halt.Reason.OUT_OF_MEMORY, "the memory budget");
    }
  }
}
