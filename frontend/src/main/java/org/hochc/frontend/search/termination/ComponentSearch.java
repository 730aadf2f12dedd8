package org.hochc.frontend.search.termination;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Finds one component of a lexicographic rank: a linear form for each function on a cycle of calls,
 * such that no sampled call increases it and some decrease it.
 */
final class ComponentSearch {
  private static final int[] WIDTHS = {12, 80, 600};
  private static final int MOST_TRIES = 60_000;

  /** What a component costs besides its forms, if it leaves some calls to the next. */
  private static final int PARTIAL = 5;

  /** If it needs a constant of the program that the samples come up to, or one far beyond them. */
  private static final int NEAR_BOUND = 3;

  static final int FAR_BOUND = 16;

  /** If it has no bound, where integers wrap. */
  private static final int WAIVED = 8;

  /** If it also goes down where it is negative. */
  private static final int UNBOUNDED = 20;

  /** A function, in one of the two cases of a condition on its features or in both. */
  record State(Variable function, boolean holds) {}

  /** A sampled call. */
  record Edge(State from, State to, Transition values) {}

  /** A form for each state, and the calls that it does not account for. */
  record Component(Map<State, LinearForm> forms, List<Edge> rest, int cost) {}

  private final List<Edge> edges;
  private final List<State> states;
  private final NavigableSet<Long> bounds;
  private final boolean wraps;
  private final Deadline deadline;
  private final Map<List<State>, List<Edge>> between;
  private final List<Component> found = new ArrayList<>();
  private int tries;

  /** The {@code bounds} are the constants that may be added to make a form not negative. */
  ComponentSearch(List<Edge> edges, NavigableSet<Long> bounds, boolean wraps, Deadline deadline) {
    this.edges = edges;
    this.states =
        edges.stream().flatMap(edge -> Stream.of(edge.from(), edge.to())).distinct().toList();
    this.bounds = bounds;
    this.wraps = wraps;
    this.deadline = deadline;
    this.between =
        edges.stream().collect(Collectors.groupingBy(edge -> List.of(edge.from(), edge.to())));
  }

  /** The components, cheapest first. */
  List<Component> all() {
    List<List<LinearForm>> candidates = states.stream().map(this::candidates).toList();
    if (states.size() == 1) {
      extend(new LinkedHashMap<>(), candidates);
    }
    for (int i = 0;
        states.size() > 1
            && i < WIDTHS.length
            && found.stream().allMatch(one -> one.cost() >= FAR_BOUND);
        i++) {
      int width = WIDTHS[i];
      tries = 0;
      extend(
          new LinkedHashMap<>(),
          candidates.stream().map(forms -> forms.stream().limit(width).toList()).toList());
    }
    found.sort(Comparator.comparingInt(Component::cost).thenComparingInt(one -> one.rest().size()));
    return found;
  }

  /** The forms over the features that vary, which the calls of a state to itself do not raise. */
  private List<LinearForm> candidates(State state) {
    List<List<Long>> points =
        edges.stream()
            .flatMap(
                edge ->
                    Stream.concat(
                        edge.from().equals(state)
                            ? Stream.of(edge.values().before())
                            : Stream.empty(),
                        edge.to().equals(state)
                            ? Stream.of(edge.values().after())
                            : Stream.empty()))
            .toList();
    Map<List<Long>, Integer> distinct = new LinkedHashMap<>();
    for (int i = 0; i < points.get(0).size(); i++) {
      int feature = i;
      List<Long> column = points.stream().map(point -> point.get(feature)).toList();
      if (column.stream().anyMatch(value -> value != 0)) {
        distinct.putIfAbsent(column, feature);
      }
    }
    return LinearForm.over(List.copyOf(distinct.values())).stream()
        // The negation of the least integer wraps, and its complement does not.
        .map(
            form ->
                wraps && form.summands().stream().allMatch(summand -> summand.factor() < 0)
                    ? form.plus(-1)
                    : form)
        .filter(form -> neverRises(state, form, state, form))
        .flatMap(
            form ->
                states.size() == 1 ? Stream.of(form) : Stream.of(form, form.plus(1), form.plus(-1)))
        .toList();
  }

  private long valueOf(LinearForm form, List<Long> features) {
    long value = form.valueAt(features);
    return wraps ? value << 1 >> 1 : value;
  }

  private boolean neverRises(State from, LinearForm before, State to, LinearForm after) {
    for (Edge edge : between.getOrDefault(List.of(from, to), List.of())) {
      if (valueOf(after, edge.values().after()) > valueOf(before, edge.values().before())) {
        return false;
      }
    }
    return true;
  }

  private void extend(Map<State, LinearForm> chosen, List<List<LinearForm>> candidates) {
    deadline.check();
    if (chosen.size() == states.size()) {
      tries += states.size() == 1 ? 0 : edges.size() / 8;
      judge(chosen);
      return;
    }
    State state = states.get(chosen.size());
    for (LinearForm form : candidates.get(chosen.size())) {
      if (++tries < MOST_TRIES
          && chosen.entrySet().stream()
              .allMatch(
                  other ->
                      neverRises(state, form, other.getKey(), other.getValue())
                          && neverRises(other.getKey(), other.getValue(), state, form))) {
        chosen.put(state, form);
        extend(chosen, candidates);
        chosen.remove(state);
      }
    }
  }

  private void judge(Map<State, LinearForm> forms) {
    Function<Edge, Long> before =
        edge -> valueOf(Objects.requireNonNull(forms.get(edge.from())), edge.values().before());
    Predicate<Edge> drops =
        edge ->
            valueOf(Objects.requireNonNull(forms.get(edge.to())), edge.values().after())
                < before.apply(edge);
    OptionalLong least = edges.stream().filter(drops).mapToLong(before::apply).min();
    if (least.isEmpty()) {
      return;
    }
    long needed = Math.max(0, -least.getAsLong());
    Long bound = bounds.ceiling(needed);
    // Integers that wrap need no bound, which saves the ranks that a bound would make overflow.
    boolean waived = wraps && (bound == null || bound - needed > 1);
    long added = bound == null || waived ? 0 : bound;
    List<Edge> rest =
        edges.stream()
            .filter(edge -> !drops.test(edge) || (!wraps && before.apply(edge) + added < 0))
            .toList();
    if (rest.size() < edges.size()) {
      Map<State, LinearForm> shifted = new HashMap<>();
      forms.forEach((state, form) -> shifted.put(state, form.plus(added)));
      int cost =
          forms.values().stream()
                      .mapToInt(form -> form.cost() + (form.constant() == 0 ? 0 : 1))
                      .sum()
                  / forms.size()
              + (rest.isEmpty() ? 0 : PARTIAL)
              + (waived
                  ? WAIVED
                  : bound == null
                      ? UNBOUNDED
                      : added == 0 ? 0 : added - needed <= 1 ? NEAR_BOUND : FAR_BOUND);
      found.add(new Component(shifted, rest, cost));
    }
  }
}
