package org.hochc.core.logic;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A variable of any sort. It equals only itself, so its name is just a hint for printers, and may
 * be any text. An individual variable is a term; a relational one occurs as a {@link Goal.Ref}.
 */
public final class Var implements Term {
  private static final AtomicLong MADE = new AtomicLong();

  /** Older variables first: an order that is the same in every run. */
  public static final Comparator<Var> BY_AGE = Comparator.comparingLong(v -> v.serial);

  private final long serial = MADE.getAndIncrement();
  private final String name;
  private final Sort sort;

  public Var(String name, Sort sort) {
    this.name = name;
    this.sort = sort;
  }

  public static Var integer(String name) {
    return new Var(name, Sort.INT);
  }

  public String name() {
    return name;
  }

  @Override
  public Sort sort() {
    return sort;
  }

  public boolean isIndividual() {
    return sort instanceof Sort.Individual;
  }

  /** A new variable with this one's name and sort. */
  public Var fresh() {
    return new Var(name, sort);
  }

  public static List<Var> fresh(List<Var> variables) {
    return variables.stream().map(v -> v.fresh()).toList();
  }

  public static List<Sort> sorts(List<Var> variables) {
    return variables.stream().map(Var::sort).toList();
  }

  @Override
  public Kind kind() {
    return Kind.VAR;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Quicker than the identity hash, which is a call into the JVM. */
  @Override
  public int hashCode() {
    return (int) serial;
  }

  @Override
  public String toString() {
    return name;
  }
}
