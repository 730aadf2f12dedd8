package org.hochc.frontend.encode.value;

/**
 * How one individual of a layout is written.
 *
 * @param slot its position among the layout's individuals
 * @param function what gives it when applied to the value; empty if it is the value itself
 * @param truth whether it is a truth value, as 1 or 0
 */
public record Reading(int slot, String function, boolean truth) {
  public static Reading number(int slot, String function) {
    return new Reading(slot, function, false);
  }
}
