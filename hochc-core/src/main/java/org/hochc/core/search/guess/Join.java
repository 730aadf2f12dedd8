package org.hochc.core.search.guess;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * One clause, planned as nested loops that derive its head from the facts of a {@link SmallModel}:
 * test and solve what can be, look up the atom that is best known, and only then try values.
 */
final class Join {
  /** The rest of the loops, given the values so far. It tells whether it derived a head. */
  private interface Step {
    boolean run(long[] values);
  }

  /** An atom whose arguments are different variables. */
  private record Flat(Unknown unknown, List<Var> arguments) {}

  /** Tests rule out most combinations, so this many for each fact wanted are still all tried. */
  private static final int EXHAUSTIVE = 6;

  private final SmallModel model;
  private final Compiled compiled = new Compiled(List.of());
  private final Optional<Flat> head;
  private final List<Flat> atoms = new ArrayList<>();
  private final List<Formula> tests = new ArrayList<>();
  private final Map<Var, long[]> ranges = new HashMap<>();
  private final Set<Var> bound = new HashSet<>();
  private final int[] given;
  private final Step first;
  private final long[] values;
  private boolean headIsBound;
  private double combinations = 1;
  private boolean drawing;

  /** Plans a clause for when the body's atom at {@code trigger}, if any, is given a fact. */
  Join(SmallModel model, HornClause clause, OptionalInt trigger) {
    this.model = model;
    tests.addAll(Formula.conjuncts(clause.constraint()));
    clause.body().forEach(atom -> atoms.add(flatten(atom)));
    head = clause.head().map(this::flatten);
    List<Var> known =
        trigger.isPresent() ? atoms.remove(trigger.getAsInt()).arguments() : List.of();
    given = slotsOf(known);
    bound.addAll(known);
    first = plan();
    values = new long[compiled.size()];
  }

  /** Derives what follows from a fact for the trigger. */
  void from(long[] fact) {
    for (int i = 0; i < given.length; i++) {
      values[given[i]] = fact[i];
    }
    first.run(values);
  }

  /** Derives from a clause without a body: in all ways if they are few, else in some at random. */
  void seed(int most) {
    drawing = combinations > (double) EXHAUSTIVE * most;
    for (int i = 0; i < (drawing ? most : 1); i++) {
      first.run(values);
    }
  }

  private Flat flatten(Atom atom) {
    List<Var> arguments = new ArrayList<>();
    for (Term term : atom.arguments()) {
      long[] range = model.range(atom.unknown(), arguments.size());
      Var variable = term instanceof Var v && !arguments.contains(v) ? v : Var.integer("argument");
      if (!variable.equals(term)) {
        tests.add(Formula.equal(variable, term));
      }
      noteRange(term, range);
      ranges.putIfAbsent(variable, range);
      arguments.add(variable);
    }
    return new Flat(atom.unknown(), arguments);
  }

  private void noteRange(Term term, long[] range) {
    if (term instanceof Term.Ite ite) {
      noteRange(ite.then(), range);
      noteRange(ite.otherwise(), range);
    } else if (term instanceof Var variable) {
      ranges.putIfAbsent(variable, range);
    }
  }

  private int[] slotsOf(List<Var> variables) {
    return variables.stream().mapToInt(compiled::slot).toArray();
  }

  private List<Var> unbound(Collection<Var> variables) {
    return variables.stream().filter(variable -> !bound.contains(variable)).toList();
  }

  private Step plan() {
    for (Formula test : tests) {
      List<Var> open = unbound(FreeVariables.of(test));
      if (open.isEmpty()) {
        tests.remove(test);
        Predicate<long[]> holds = compiled.of(test);
        Step next = plan();
        return values -> holds.test(values) && next.run(values);
      }
    }
    for (Formula test : tests) {
      List<Var> open = unbound(FreeVariables.of(test));
      Optional<Term> solution = open.size() == 1 ? solution(test, open.get(0)) : Optional.empty();
      if (solution.isPresent()) {
        tests.remove(test);
        return assign(open.get(0), solution.get());
      }
    }
    if (!headIsBound && unbound(head.map(Flat::arguments).orElse(List.of())).isEmpty()) {
      headIsBound = true;
      return derive();
    }
    Optional<Flat> atom =
        atoms.stream().min(Comparator.comparingInt(a -> unbound(a.arguments()).size()));
    if (atom.isPresent()) {
      return lookUp(atom.get());
    }
    // One that no equation defines; and the oldest, since results are younger than their sources.
    return Stream.concat(
            tests.stream().flatMap(test -> FreeVariables.of(test).stream()),
            head.stream().flatMap(h -> h.arguments().stream()))
        .filter(variable -> !bound.contains(variable))
        .distinct()
        .min(Comparator.comparing(this::isDefined).thenComparing(Var.BY_AGE))
        .map(this::tryEach)
        .orElse(values -> true);
  }

  private boolean isDefined(Var variable) {
    return tests.stream().anyMatch(test -> solution(test, variable).isPresent());
  }

  private static Optional<Term> solution(Formula test, Var variable) {
    return test instanceof Formula.Compare c && c.rel() == Formula.Rel.EQ
        ? Linear.difference(c).solveFor(variable)
        : Optional.empty();
  }

  private Step assign(Var variable, Term term) {
    int slot = compiled.slot(variable);
    ToLongFunction<long[]> value = compiled.of(term);
    bound.add(variable);
    Step next = plan();
    return values -> {
      values[slot] = value.applyAsLong(values);
      return next.run(values);
    };
  }

  /** Once the head is known, one way to meet the rest of the body is enough. */
  private Step derive() {
    Step rest = plan();
    if (head.isEmpty()) {
      return values -> rest.run(values) && model.refute();
    }
    int[] slots = slotsOf(head.get().arguments());
    SmallModel.Extent extent = model.extentOf(head.get().unknown());
    return values -> {
      if (extent.wants(values, slots) && rest.run(values)) {
        extent.add(values, slots);
      }
      return false;
    };
  }

  private Step lookUp(Flat atom) {
    atoms.remove(atom);
    List<Var> arguments = atom.arguments();
    List<Integer> positions =
        IntStream.range(0, arguments.size())
            .filter(i -> bound.contains(arguments.get(i)))
            .boxed()
            .toList();
    Tuples.Index index = model.extentOf(atom.unknown()).tuples().index(positions);
    int[] key = slotsOf(positions.stream().map(arguments::get).toList());
    int[] slots = slotsOf(arguments);
    bound.addAll(arguments);
    Step next = plan();
    return values -> {
      List<long[]> found = index.matching(values, key);
      for (int n = found.size() - 1; n >= 0 && model.spend(); n--) {
        long[] fact = found.get(n);
        for (int i = 0; i < slots.length; i++) {
          values[slots[i]] = fact[i];
        }
        if (next.run(values)) {
          return true;
        }
      }
      return false;
    };
  }

  private Step tryEach(Var variable) {
    int slot = compiled.slot(variable);
    long[] range = ranges.getOrDefault(variable, SmallModel.COUNTERS);
    combinations *= range.length;
    bound.add(variable);
    Step next = plan();
    return values -> {
      int start = model.random(range.length);
      for (int n = 0; n < (drawing ? 1 : range.length) && model.spend(); n++) {
        values[slot] = range[(start + n) % range.length];
        if (next.run(values)) {
          return true;
        }
      }
      return false;
    };
  }
}
