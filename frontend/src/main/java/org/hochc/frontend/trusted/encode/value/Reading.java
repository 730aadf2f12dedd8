package org.hochc.frontend.trusted.encode.value;

/** How one integer of a layout is written in a printed type, such as {@code List.length xs}. */
public record Reading(int slot, String function, Kind kind) {
  /** What the integer stands for. */
  public enum Kind {
    NUMBER,
    /** 1 or 0. */
    TRUTH,
    /** The index of the value's constructor. */
    CONSTRUCTOR
  }

  public static Reading number(int slot, String function) {
    return of(slot, function, false);
  }

  public static Reading of(int slot, String function, boolean truth) {
    return new Reading(slot, function, truth ? Kind.TRUTH : Kind.NUMBER);
  }

  public static Reading constructor(int slot) {
    return new Reading(slot, "", Kind.CONSTRUCTOR);
  }
}
