package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;

/**
 * A value made of new variables, with the condition that they satisfy if the run has that value.
 * Layouts and storages return this, and assume nothing themselves. The evaluator assumes the
 * condition, by {@link Path#take}, on a path where the run has the value.
 */
public record Drawn<T>(T value, Goal condition) {
  public static <T> Drawn<T> freely(T value) {
    return new Drawn<>(value, Goal.TRUE);
  }

  public static <T> Drawn<List<T>> all(List<Drawn<T>> each) {
    return new Drawn<>(
        each.stream().map(Drawn::value).toList(),
        Goal.and(each.stream().map(Drawn::condition).toList()));
  }

  public <R> Drawn<R> map(Function<T, R> change) {
    return new Drawn<>(change.apply(value), condition);
  }

  public Drawn<T> and(Formula more) {
    return new Drawn<>(value, Goal.and(condition, Goal.of(more)));
  }
}
