package org.hochc.frontend.trusted.run.machine;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;

/**
 * Counts the steps and the memory of one run, and halts it at its budget. It also records whether
 * an integer left 63 bits, and whether OCaml's stack might have overflowed.
 */
public final class Meter {
  /** How many instructions a run may take, and how many words it may allocate or stack. */
  public record Budget(long steps, long words) {}

  private static final long STEPS_BETWEEN_CHECKS = 1 << 15;

  /** The toplevel's stack has 2^20 words. Our frames are no smaller than its frames. */
  private static final long OCAML_STACK_WORDS = 900_000;

  private final Budget budget;
  private final Deadline deadline;
  private final boolean wraps;
  private final Set<Span> falseAssertions = new HashSet<>();
  private long steps;
  private long nextCheck;
  private long words;
  private boolean overflowed;
  private boolean tooDeep;

  /** A meter for a run with unbounded integers. */
  public Meter(Budget budget, Deadline deadline) {
    this(budget, deadline, false);
  }

  /** A run that wraps has OCaml's integers of 63 bits. */
  public Meter(Budget budget, Deadline deadline, boolean wraps) {
    this.wraps = wraps;
    this.budget = budget;
    this.deadline = deadline;
  }

  /** A new meter with the same limits and unbounded integers, for work that is not the run's. */
  public Meter aside() {
    return new Meter(budget, deadline);
  }

  public long steps() {
    return steps;
  }

  /** Whether an integer left 63 bits, so that OCaml wraps it round. */
  public boolean overflowed() {
    return overflowed;
  }

  /** Whether the stack grew so far that OCaml's might have overflowed. */
  public boolean tooDeep() {
    return tooDeep;
  }

  /** The places of the assertions that were false, whether or not a handler caught them. */
  public Set<Span> falseAssertions() {
    return Collections.unmodifiableSet(falseAssertions);
  }

  boolean wraps() {
    return wraps;
  }

  void noteFalseAssertion(Span place) {
    falseAssertions.add(place);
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
