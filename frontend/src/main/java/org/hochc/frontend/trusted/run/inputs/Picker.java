package org.hochc.frontend.trusted.run.inputs;

import java.util.Optional;

/** Chooses the numbers from which a run makes its inputs, where its {@link Draw} has none yet. */
public interface Picker {
  /** What a number is drawn for. */
  enum Role {
    /** One of a few alternatives. */
    ALTERNATIVE,
    /** An integer from zero to a bound that the program gives. */
    BOUNDED,
    /** A character, by its distance from {@code 'a'}. */
    CHARACTER,
    INTEGER,
    /** The length of a list, an array or a string. */
    LENGTH,
    /** A constructor of a recursive type; zero leads soonest to a finite value. */
    GROWTH,
    /** A position in the table of floats. */
    FLOAT,
    /** How many calls the caller makes before another. */
    CALLS,
    /**
     * How many calls it makes of exports that should make no difference. An enumeration of all runs
     * makes none, so like a proof it rests on the choice of the history.
     */
    OTHER_CALLS,
    /** Which function it calls. */
    CALLEE,
    /** Something that inputs seldom do, such as to share a reference; zero is not to do it. */
    UNUSUAL;

    /** Whether trying each number in the range covers all that could happen. */
    boolean isExhaustible() {
      return this == ALTERNATIVE || this == BOUNDED || this == CHARACTER;
    }
  }

  /** A number in a range, which always holds zero. */
  long pick(Role role, long low, long high);

  /** A whole string to try, instead of one made a character at a time. */
  default Optional<String> text() {
    return Optional.empty();
  }

  static Picker simplest() {
    return (role, low, high) -> 0;
  }
}
