package org.hochc.frontend.search.termination;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.search.termination.ComponentSearch.Component;
import org.hochc.frontend.search.termination.ComponentSearch.Edge;
import org.hochc.frontend.search.termination.ComponentSearch.State;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.termination.RankTerm;

/**
 * Fits lexicographic ranks to the sampled calls of one recursion. It takes a component that no call
 * raises, sets aside the calls that it lowers, and goes on with the rest. Calls that are on no
 * cycle get a constant. If that fails, a function is split in two by a condition.
 */
final class RankFitter {
  private static final int MOST_COMPONENTS = 5;
  private static final int ALTERNATIVES = 4;
  private static final int MOST_CONDITIONS = 40;

  /**
   * A rank for each member.
   *
   * @param doubtful whether it may well hold only since the samples are small
   */
  record Fit(Map<Variable, List<RankTerm>> ranks, boolean doubtful) {}

  private record Forms(Map<State, List<LinearForm>> byState, int worstCost) {}

  /** A condition on the features of one function, as a term and as a test of their values. */
  private record Split(Variable function, RankTerm condition, Predicate<List<Long>> test) {}

  private final Map<Variable, List<RankTerm>> features;
  private final Collection<Transition> samples;
  private final NavigableSet<Long> bounds = new TreeSet<>(List.of(0L, 1L, 2L));
  private final boolean wraps;
  private final Deadline deadline;

  RankFitter(
      Map<Variable, List<RankTerm>> features,
      Collection<Transition> samples,
      List<Long> constants,
      boolean wraps,
      Deadline deadline) {
    this.features = features;
    this.samples = samples;
    this.wraps = wraps;
    this.deadline = deadline;
    constants.stream()
        .map(Math::abs)
        .filter(size -> !wraps || size < Integer.MAX_VALUE)
        .forEach(size -> Collections.addAll(bounds, size, size + 1));
  }

  boolean hasSamples() {
    return !samples.isEmpty();
  }

  /** The most likely fit that passes a test. */
  Optional<Fit> best(Predicate<Fit> wanted) {
    List<Fit> doubtful = new ArrayList<>();
    List<Supplier<Optional<Fit>>> attempts = new ArrayList<>();
    IntStream.range(0, ALTERNATIVES)
        .forEach(skipped -> attempts.add(() -> fit(Optional.empty(), skipped)));
    splits()
        .limit(MOST_CONDITIONS)
        .forEach(split -> attempts.add(() -> fit(Optional.of(split), 0)));
    for (Supplier<Optional<Fit>> attempt : attempts) {
      Optional<Fit> fit = attempt.get().filter(wanted);
      if (fit.isPresent() && !fit.get().doubtful()) {
        return fit;
      }
      fit.ifPresent(doubtful::add);
    }
    return doubtful.stream().findFirst();
  }

  /** Flags first, then signs, then comparisons of two features. */
  private Stream<Split> splits() {
    List<Split> flags = new ArrayList<>();
    List<Split> signs = new ArrayList<>();
    List<Split> pairs = new ArrayList<>();
    features.forEach(
        (function, terms) -> {
          for (int i = 0; i < terms.size(); i++) {
            int x = i;
            Optional<RankTerm> flag = Features.conditionOf(terms.get(x));
            (flag.isPresent() ? flags : signs)
                .add(
                    new Split(
                        function,
                        flag.orElseGet(
                            () -> RankTerm.of(Primitive.GREATER, terms.get(x), RankTerm.of(0))),
                        values -> values.get(x) > 0));
            IntStream.range(0, flag.isPresent() ? 0 : terms.size())
                .filter(y -> y != x)
                .forEach(
                    y ->
                        pairs.add(
                            new Split(
                                function,
                                RankTerm.of(Primitive.LESS, terms.get(x), terms.get(y)),
                                values -> values.get(x) < values.get(y))));
          }
        });
    return Stream.of(flags, signs, pairs).flatMap(List::stream).filter(this::separates);
  }

  private boolean separates(Split split) {
    return samples.stream()
            .filter(call -> call.caller().equals(split.function()))
            .map(call -> split.test().test(call.before()))
            .distinct()
            .count()
        > 1;
  }

  private Optional<Fit> fit(Optional<Split> split, int skipped) {
    BiFunction<Variable, List<Long>, State> state =
        (function, values) ->
            new State(
                function,
                split
                    .filter(one -> one.function().equals(function) && one.test().test(values))
                    .isPresent());
    List<Edge> edges =
        samples.stream()
            .map(
                call ->
                    new Edge(
                        state.apply(call.caller(), call.before()),
                        state.apply(call.callee(), call.after()),
                        call))
            .toList();
    return solve(edges, skipped, 0)
        .map(forms -> new Fit(terms(forms, split), forms.worstCost() >= ComponentSearch.FAR_BOUND));
  }

  private Map<Variable, List<RankTerm>> terms(Forms forms, Optional<Split> split) {
    int width = forms.byState().values().stream().mapToInt(List::size).max().orElse(0);
    Map<Variable, List<RankTerm>> ranks = new LinkedHashMap<>();
    features.forEach(
        (function, own) -> {
          List<RankTerm> rank = new ArrayList<>();
          for (int i = 0; i < width; i++) {
            RankTerm then = formAt(forms, new State(function, true), i).term(own);
            RankTerm otherwise = formAt(forms, new State(function, false), i).term(own);
            rank.add(
                split
                    .filter(one -> one.function().equals(function) && !then.equals(otherwise))
                    .<RankTerm>map(one -> new RankTerm.If(one.condition(), then, otherwise))
                    .orElse(otherwise));
          }
          ranks.put(function, rank);
        });
    return ranks;
  }

  private static LinearForm formAt(Forms forms, State state, int index) {
    List<LinearForm> own = forms.byState().getOrDefault(state, List.of());
    return index < own.size() ? own.get(index) : LinearForm.ZERO;
  }

  /** Forms that account for some calls. The first component passes over some better ones. */
  private Optional<Forms> solve(List<Edge> edges, int skipped, int depth) {
    if (edges.isEmpty()) {
      return Optional.of(new Forms(Map.of(), 0));
    }
    Map<State, Integer> levels = Levels.of(edges, Edge::from, Edge::to);
    Map<Boolean, List<Edge>> onCycle =
        edges.stream()
            .collect(
                Collectors.partitioningBy(
                    edge -> Objects.equals(levels.get(edge.from()), levels.get(edge.to()))));
    List<Edge> cyclic = Objects.requireNonNull(onCycle.get(true));
    Map<State, List<LinearForm>> forms = new HashMap<>();
    boolean needsLevels = cyclic.size() < edges.size();
    levels.forEach(
        (state, level) ->
            forms.put(
                state,
                new ArrayList<>(needsLevels ? List.of(LinearForm.ZERO.plus(level)) : List.of())));
    int worst = 0;
    for (List<Edge> cycle :
        cyclic.stream()
            .collect(Collectors.groupingBy(edge -> Objects.requireNonNull(levels.get(edge.from()))))
            .values()) {
      Optional<Component> first =
          depth == MOST_COMPONENTS
              ? Optional.empty()
              : new ComponentSearch(cycle, bounds, wraps, deadline)
                  .all().stream().skip(skipped).findFirst();
      Optional<Forms> rest = first.flatMap(component -> solve(component.rest(), 0, depth + 1));
      if (rest.isEmpty()) {
        return Optional.empty();
      }
      first
          .orElseThrow()
          .forms()
          .forEach((state, form) -> Objects.requireNonNull(forms.get(state)).add(form));
      rest.get()
          .byState()
          .forEach((state, more) -> Objects.requireNonNull(forms.get(state)).addAll(more));
      worst = Math.max(worst, Math.max(first.orElseThrow().cost(), rest.get().worstCost()));
    }
    return Optional.of(new Forms(forms, worst));
  }
}
