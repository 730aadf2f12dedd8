package org.hochc.frontend.search.randomtest;

import java.util.List;

/**
 * A value of a form: a number, a truth value as 1 or 0, a constructor's index with its fields, or
 * the parts of a tuple, a string or an array.
 */
public record Sample(long number, List<Sample> parts) implements Comparable<Sample> {
  static Sample of(long number) {
    return new Sample(number, List.of());
  }

  static Sample of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  public boolean isTrue() {
    return number != 0;
  }

  /** The number of values in it, itself included. */
  public int size() {
    return 1 + parts.stream().mapToInt(Sample::size).sum();
  }

  /** A total order, which is OCaml's on numbers, tuples, strings and lists. */
  @Override
  public int compareTo(Sample other) {
    int order = Long.compare(number, other.number);
    for (int i = 0; order == 0 && i < Math.min(parts.size(), other.parts.size()); i++) {
      order = parts.get(i).compareTo(other.parts.get(i));
    }
    return order != 0 ? order : Integer.compare(parts.size(), other.parts.size());
  }
}
