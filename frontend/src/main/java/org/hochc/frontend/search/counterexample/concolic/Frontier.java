package org.hochc.frontend.search.counterexample.concolic;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.machine.PathCondition.Constraint;
import org.hochc.frontend.trusted.run.machine.PathCondition.Kind;
import org.hochc.frontend.trusted.run.machine.PathCondition.Step;

/**
 * The branches that symbolic runs have passed by and none has explored yet. Those that no run has
 * ever taken come first. Otherwise it goes round the branching instructions, so that no loop holds
 * up the rest.
 */
final class Frontier {
  /** The paths of the oldest runs are forgotten once those kept have so many steps. */
  private static final int KEPT_STEPS = 100_000;

  /** How many more tries a way gets while no run has gone it. */
  private static final int NOVELTY = 8;

  private static final int MAX_PARTS = 24;

  /** A run's path up to a step, and the constraints under which it would go another way there. */
  record Turn(Trial trial, List<Constraint> path, List<Constraint> instead) {
    /** The turn at a branch of a run that has so many others after it. */
    static Optional<Turn> fromEnd(Trial trial, int later) {
      List<Step> steps = trial.path().steps();
      return IntStream.iterate(steps.size() - 1, i -> i >= 0, i -> i - 1)
          .filter(i -> steps.get(i).kind() == Kind.BRANCH)
          .skip(later)
          .mapToObj(i -> at(trial, i, List.of(steps.get(i).constraint().negated())))
          .findFirst();
    }

    private static Turn at(Trial trial, int index, List<Constraint> instead) {
      return new Turn(
          trial,
          trial.path().steps().subList(0, index).stream().map(Step::constraint).toList(),
          instead);
    }
  }

  /**
   * A way that an instruction can go. A structural comparison decides many things, which are its
   * parts; of the values that could be pinned, only the sign counts.
   */
  private record Way(int site, int part, long outcome) {}

  /** A step of a run; {@code node} is a hash of the way there, the same for runs that share it. */
  private record Pending(int run, int index, long node) {}

  private static final Comparator<Pending> BY_AGE =
      Comparator.comparingInt(Pending::run).thenComparingInt(Pending::index);
  private static final Comparator<Pending> BY_DEPTH =
      Comparator.comparingInt(Pending::index).thenComparingInt(Pending::run);

  private static final class Turns {
    final TreeSet<Pending> byAge = new TreeSet<>(BY_AGE);
    final TreeSet<Pending> byDepth = new TreeSet<>(BY_DEPTH);
    int tries;

    void add(Pending pending) {
      byAge.add(pending);
      byDepth.add(pending);
    }

    /** The turn nearest the start widens the search, and the newest deepens it. */
    Pending take() {
      Pending pending = tries % 2 == 0 ? byDepth.first() : byAge.last();
      byAge.remove(pending);
      byDepth.remove(pending);
      return pending;
    }
  }

  private final Map<Way, Turns> turns = new LinkedHashMap<>();
  private final Set<Way> covered = new HashSet<>();
  private final Map<Long, Set<Long>> outcomes = new HashMap<>();
  private final TreeMap<Integer, Trial> runs = new TreeMap<>();
  private int runCount;
  private int keptSteps;

  /** Takes in the path of a run, and says whether it went some way that none had gone. */
  boolean add(Trial trial) {
    List<Step> steps = trial.path().steps();
    int coveredBefore = covered.size();
    long node = 0;
    int part = 0;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.kind() != Kind.FACT) {
        node = mix(node, step.site());
        part = i > 0 && steps.get(i - 1).site() == step.site() ? Math.min(part + 1, MAX_PARTS) : 0;
        covered.add(
            new Way(
                step.site(),
                part,
                step.kind() == Kind.PIN ? Long.signum(step.outcome()) : step.outcome()));
        if (outcomes.computeIfAbsent(node, key -> new LinkedHashSet<>()).add(step.outcome())) {
          Way other = new Way(step.site(), part, step.outcome() == 0 ? 1 : 0);
          turns.computeIfAbsent(other, way -> new Turns()).add(new Pending(runCount, i, node));
        }
        node = mix(node, step.outcome());
      }
    }
    runs.put(runCount++, trial);
    keptSteps += weight(trial);
    while (keptSteps > KEPT_STEPS) {
      keptSteps -= weight(runs.pollFirstEntry().getValue());
    }
    return covered.size() > coveredBefore;
  }

  private static int weight(Trial trial) {
    return trial.path().steps().size() + trial.variables().size() + 20;
  }

  /** How many steps of paths it has seen, each counted once. */
  int size() {
    return outcomes.size();
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ (value + 1)) * 0x9E3779B97F4A7C15L, 29);
  }

  Optional<Turn> next() {
    while (true) {

      Optional<Turns> chosen =
          turns.entrySet().stream()
              .filter(entry -> !entry.getValue().byAge.isEmpty())
              .min(
                  Comparator.comparingInt(
                      entry ->
                          covered.contains(entry.getKey())
                              ? (entry.getValue().tries + 1) * NOVELTY
                              : entry.getValue().tries))
              .map(Map.Entry::getValue);
      if (chosen.isEmpty()) {
        return Optional.empty();
      }

      Turns each = chosen.get();
      Optional<Turn> turn = turn(each.take());
      if (turn.isPresent()) {
        each.tries++;
        return turn;
      }
    }
  }

  private Optional<Turn> turn(Pending pending) {
    Trial trial = runs.get(pending.run());
    if (trial == null) {
      return Optional.empty();
    }
    List<Step> steps = trial.path().steps();
    Step step = steps.get(pending.index());
    Set<Long> taken = Objects.requireNonNull(outcomes.get(pending.node()));
    if (step.kind() == Kind.BRANCH && taken.size() > 1) {
      return Optional.empty();
    }
    List<Constraint> instead =
        step.kind() == Kind.BRANCH
            ? List.of(step.constraint().negated())
            : taken.stream()
                .map(
                    value ->
                        new Constraint(
                            step.constraint()
                                .sum()
                                .plus(Linear.of(BigInteger.valueOf(step.outcome() - value))),
                            Formula.Rel.NE))
                .toList();
    return Optional.of(Turn.at(trial, pending.index(), instead));
  }
}
