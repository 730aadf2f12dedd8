package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * The facts that clauses over integers derive when every free variable is tiny. They are dense,
 * unlike those of a {@link FactSampler}: they show nearly every way in which the arguments can be
 * ordered, and a body with several atoms of one unknown finds facts that fit together.
 */
final class SmallModel {
  static final long[] COUNTERS = {-1, 0, 1, 2, 3, 4};
  private static final long[] FLAGS = {0, 1};
  private static final int MOST_CONSTANTS = 2;
  private static final int MOST_SHOWN = 300;
  private static final int MOST_CASES = 8;
  private static final int MOST_SEEDS = 4_000;
  private static final int MOST_FACTS = 15_000;

  /** The facts of all unknowns together, so that a long program costs no more than a short one. */
  private static final int MOST_FACTS_IN_ALL = 300_000;

  /** The steps for one clause in one round, so that none starves those after it. */
  private static final int STEPS_PER_TURN = 200_000;

  /** Those for all clauses in one round, where they are many. */
  private static final int STEPS_PER_ROUND = 18_000_000;

  /** The facts of one unknown, none far outside the ranges of its arguments. */
  record Extent(Tuples tuples, List<long[]> ranges, int room) {
    boolean wants(long[] values, int[] slots) {
      for (int i = 0; i < slots.length; i++) {
        long[] range = ranges.get(i);
        if (values[slots[i]] < range[0] - 1 || values[slots[i]] > range[range.length - 1] + 1) {
          return false;
        }
      }
      return !isFull() && !tuples.contains(values, slots);
    }

    boolean isFull() {
      return tuples.all().size() >= room;
    }

    void add(long[] values, int[] slots) {
      long[] tuple = new long[slots.length];
      Arrays.setAll(tuple, i -> values[slots[i]]);
      tuples.add(tuple);
    }
  }

  /** A clause, and how many facts of one unknown of its body it has been tried on. */
  private static final class Rule {
    final HornClause clause;
    final int trigger;
    @Nullable Join join;
    int tried;

    Rule(HornClause clause, int trigger) {
      this.clause = clause;
      this.trigger = trigger;
    }
  }

  private final Map<Unknown, Extent> extents = new HashMap<>();
  private final Random random = new Random(1);
  private int steps;
  private boolean refuted;

  /** An argument that is only compared takes {@code ordered} values near each of its constants. */
  SmallModel(HornSystem system, Dimensions dimensions, int ordered, Deadline deadline) {
    int room = Math.min(MOST_FACTS, MOST_FACTS_IN_ALL / (1 + system.unknowns().size()));
    for (Unknown unknown : system.unknowns()) {
      List<long[]> ranges =
          IntStream.range(0, unknown.arity())
              .mapToObj(i -> rangeOf(dimensions.of(unknown, i), ordered))
              .toList();
      extents.put(unknown, new Extent(new Tuples(unknown.arity()), ranges, room));
    }
    List<Rule> rules = new ArrayList<>();
    for (HornClause clause : system.clauses().stream().flatMap(SmallModel::cases).toList()) {
      deadline.check();
      if (clause.body().isEmpty()) {
        steps = Integer.MAX_VALUE;
        new Join(this, clause, OptionalInt.empty()).seed(Math.min(MOST_SEEDS, room));
      }
      triggers(clause).forEach(trigger -> rules.add(new Rule(clause, trigger)));
    }
    for (boolean news = true; news && !refuted; ) {
      news = false;
      for (Rule rule : rules) {
        deadline.check();
        steps = Math.min(STEPS_PER_TURN, STEPS_PER_ROUND / rules.size());
        news |= advance(rule);
      }
    }
  }

  /** A clause for each way through its branches, whose equations can then be solved, not tried. */
  private static Stream<HornClause> cases(HornClause clause) {
    List<Formula> cases = List.of(Formula.TRUE);
    for (Formula conjunct : Formula.conjuncts(clause.constraint())) {
      List<Formula> branches = Formula.disjuncts(conjunct);
      boolean splits =
          cases.size() * branches.size() <= MOST_CASES
              && branches.stream().allMatch(Formula.And.class::isInstance);
      List<Formula> added = splits ? branches : List.of(conjunct);
      cases =
          cases.stream()
              .flatMap(before -> added.stream().map(branch -> Formula.and(before, branch)))
              .toList();
    }
    return cases.stream()
        .map(constraint -> new HornClause(clause.head(), clause.body(), constraint));
  }

  /** Values that are only compared need few; those that count need a longer run. */
  private static long[] rangeOf(Dimensions.Dimension dimension, int ordered) {
    if (dimension.isFlag()) {
      return FLAGS;
    }
    List<Long> landmarks = landmarks(dimension);
    LongStream range =
        dimension.counts()
            ? LongStream.concat(Arrays.stream(COUNTERS), landmarks.stream().mapToLong(c -> c))
            : (landmarks.isEmpty() ? Stream.of(0L) : landmarks.stream())
                .flatMapToLong(c -> LongStream.range(c - 1, c - 1 + ordered));
    return range.distinct().sorted().toArray();
  }

  /**
   * The numbers near which the values of a dimension are tried. A counter passes the small ones.
   */
  static List<Long> landmarks(Dimensions.Dimension dimension) {
    Stream<Long> constants =
        dimension.constants().stream()
            .filter(constant -> constant.bitLength() < Integer.SIZE)
            .map(BigInteger::longValue)
            .filter(constant -> !dimension.counts() || constant > COUNTERS[COUNTERS.length - 1])
            .sorted(Comparator.comparingLong(Math::abs))
            .limit(MOST_CONSTANTS);
    return Stream.concat(dimension.counts() ? Stream.of(0L) : Stream.empty(), constants).toList();
  }

  /**
   * One atom for each unknown of a body, the nearest to the head. The facts that fit together
   * mostly come in one round, so the others would add little.
   */
  private static Collection<Integer> triggers(HornClause clause) {
    Set<Var> wanted = FreeVariables.of(clause.head().map(Atom::arguments).orElse(List.of()));
    Comparator<Integer> nearness =
        Comparator.comparingLong(
            i ->
                FreeVariables.of(clause.body().get(i).arguments()).stream()
                    .filter(wanted::contains)
                    .count());
    Map<Unknown, Integer> chosen = new LinkedHashMap<>();
    for (int i = 0; i < clause.body().size(); i++) {
      chosen.merge(clause.body().get(i).unknown(), i, BinaryOperator.maxBy(nearness));
    }
    return chosen.values();
  }

  /**
   * Tries a rule on the facts that are new to it, as far as a turn goes. False if there are none.
   */
  private boolean advance(Rule rule) {
    List<long[]> all = extentOf(rule.clause.body().get(rule.trigger).unknown()).tuples().all();
    if (rule.tried == all.size()
        || rule.clause.head().filter(head -> extentOf(head.unknown()).isFull()).isPresent()) {
      return false;
    }
    List<long[]> fresh = new ArrayList<>(all.subList(rule.tried, all.size()));
    rule.tried = all.size();
    Collections.shuffle(fresh, random);
    if (rule.join == null) {
      rule.join = new Join(this, rule.clause, OptionalInt.of(rule.trigger));
    }

    for (int i = 0; i < fresh.size() && spend(); i++) {
      rule.join.from(fresh.get(i));
    }
    return true;
  }

  /** Whether the body of a query was derived. */
  boolean reachesQuery() {
    return refuted;
  }

  Extent extentOf(Unknown unknown) {
    return Objects.requireNonNull(extents.get(unknown));
  }

  /** A few hundred of an unknown's facts, from early and late. */
  List<List<Term>> someOf(Unknown unknown) {
    List<long[]> all = extentOf(unknown).tuples().all();
    return IntStream.iterate(0, i -> i < all.size(), i -> i + 1 + all.size() / MOST_SHOWN)
        .mapToObj(i -> Arrays.stream(all.get(i)).mapToObj(Term::of).toList())
        .toList();
  }

  long[] range(Unknown unknown, int position) {
    return extentOf(unknown).ranges().get(position);
  }

  /** Takes a step, if one is left. */
  boolean spend() {
    return steps-- > 0;
  }

  int random(int bound) {
    return random.nextInt(bound);
  }

  boolean refute() {
    refuted = true;
    return true;
  }
}
