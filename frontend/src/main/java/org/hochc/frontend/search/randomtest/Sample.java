package org.hochc.frontend.search.randomtest;

import java.util.List;

/**
 * A value of a form: a number, a truth value as 1 or 0, a constructor's index with its fields, or
 * the parts of a tuple, a string or an array.
 */
public record Sample(long number, List<Sample> parts) implements Comparable<Sample> {
  public static Sample of(long number) {
    return new Sample(number, List.of());
  }

  public static Sample of(String bytes) {
    return new Sample(0, bytes.chars().mapToObj(Sample::of).toList());
  }

  public static Sample of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  public boolean isTrue() {
    return number != 0;
  }

  /** The number of values in it, itself included. */
  public int size() {
    return 1 + parts.stream().mapToInt(Sample::size).sum();
  }

  /** OCaml's order, in which the constructors without fields come first. */
  @Override
  public int compareTo(Sample other) {
    int order = Boolean.compare(other.parts.isEmpty(), parts.isEmpty());
    order = order != 0 ? order : Long.compare(number, other.number);
    for (int i = 0; order == 0 && i < Math.min(parts.size(), other.parts.size()); i++) {
      order = parts.get(i).compareTo(other.parts.get(i));
    }
    return order != 0 ? order : Integer.compare(parts.size(), other.parts.size());
  }
}
