package org.hochc.frontend.search.termination;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.search.counterexample.RandomPicker;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.termination.Guards;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;
import org.hochc.frontend.trusted.termination.TerminationProblem;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Unsafe;

/**
 * Runs a question on many inputs, and collects its recursive calls and the runs that did not end.
 */
final class SampleRuns {
  static final long STEPS = 4_000;
  private static final long LONG_STEPS = 1_000_000;
  private static final int[] SIZES = {1, 2, 3, 4, 6, 2, 9, 14, 3, 25, 5, 60};
  private static final int FEWEST_RUNS = 96;
  private static final int MOST_RUNS = 480;
  private static final int ENOUGH_CALLS = 120;
  private static final int MOST_CALLS = 500;
  private static final int CALLS_PER_RUN = 16;

  /** Where integers are unbounded, larger values are left out, so that no sum of them overflows. */
  private static final int MOST_BITS = 48;

  private static final double CALLS_IN_SECONDS = 3e8;
  private static final double CALLS_SEEN = 3e3;

  private record Site(Variable caller, Variable callee, int before) {}

  private final TerminationProblem problem;
  private final Map<Recursion, Map<Variable, List<RankTerm>>> features = new LinkedHashMap<>();
  private final Map<Recursion, Set<Transition>> samples = new HashMap<>();
  private final Map<Recursion, List<Transition>> latest = new HashMap<>();
  private final IdentityHashMap<External, Site> sites = new IdentityHashMap<>();
  private final List<Trial> unfinished = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final Testbed testbed;

  SampleRuns(TerminationProblem problem, Question question, Collection<Recursion> recursions) {
    this.problem = problem;
    Map<Variable, List<RankTerm>> all = new HashMap<>();
    for (Recursion recursion : recursions) {
      Map<Variable, List<RankTerm>> own = new LinkedHashMap<>();
      recursion
          .members()
          .forEach(
              member ->
                  own.put(member.variable(), Features.of(member, recursion, problem.calls())));
      features.put(recursion, own);
      all.putAll(own);
    }
    Program observed =
        Guards.insert(
            problem,
            all,
            (emitter, caller, before, callee, after) -> {
              List<Operand> values = Stream.concat(before.stream(), after.stream()).toList();
              Expr.CallExternal probe = Probes.of(values);
              sites.put(probe.external(), new Site(caller, callee, before.size()));
              return probe;
            });
    testbed = problem.counterpart(question, observed).testbed().unmonitored().tapped(this::note);
  }

  private void note(External probe, List<Value> values) {
    Site site = sites.get(probe);
    int bits = problem.program().integers() == IntegerKind.OCAML ? Long.SIZE : MOST_BITS;
    if (site != null
        && values.stream()
            .allMatch(
                value -> value instanceof Value.Small small && small.exact().bitLength() < bits)) {
      List<Long> numbers = values.stream().map(value -> ((Value.Small) value).value()).toList();
      latest
          .computeIfAbsent(problem.recursionOf(site.caller()), key -> new ArrayList<>())
          .add(
              new Transition(
                  site.caller(),
                  numbers.subList(0, site.before()),
                  site.callee(),
                  numbers.subList(site.before(), numbers.size())));
    }
  }

  /** Makes a round of random runs. In every other one, the free choices come to repeat. */
  void draw(Deadline deadline) {
    for (int i = 0; i < MOST_RUNS && (i < FEWEST_RUNS || fewest() < ENOUGH_CALLS); i++) {
      deadline.check();
      Trial trial =
          sample(new Draw(), picker(SIZES[i % SIZES.length], i % 2 == 0), STEPS, false, deadline);
      if (trial.draw().nodes().stream().filter(Draw::isSet).count() <= 1
          && testbed.task().scenarios().size() <= 1) {
        break;
      }
    }
    // A long loop may stand before those that no run came to.
    for (int i = 0; i < 2 && fewest() == 0 && !unfinished.isEmpty(); i++) {
      sample(new Draw(), picker(SIZES[i + 1], false), LONG_STEPS, false, deadline);
    }
  }

  private int fewest() {
    return features.keySet().stream().mapToInt(recursion -> of(recursion).size()).min().orElse(0);
  }

  private Picker picker(int size, boolean periodic) {
    Picker fresh = new RandomPicker(random.split(), testbed.literals(), size);
    int start = random.nextInt(1, random.nextBoolean() ? 6 : 24);
    int period = random.nextInt(1, 4) * random.nextInt(1, 3);
    List<Long> picked = new ArrayList<>();
    Picker repeating =
        (role, low, high) -> {
          picked.add(
              picked.size() < start + period
                  ? fresh.pick(role, low, high)
                  : picked.get(picked.size() - period));
          // Data that repeated its way of growing would have no end.
          return role == Picker.Role.GROWTH || role == Picker.Role.LENGTH
              ? fresh.pick(role, low, high)
              : picked.get(picked.size() - 1);
        };
    Picker chosen = periodic ? repeating : fresh;
    // The calls of a history could use up all the steps, so most runs make none.
    return random.nextInt(3) == 0
        ? chosen
        : new Picker() {
          @Override
          public long pick(Role role, long low, long high) {
            return role == Role.CALLS ? 0 : chosen.pick(role, low, high);
          }

          @Override
          public Optional<String> text() {
            return chosen.text();
          }
        };
  }

  /** Adds the calls of a run that broke a rank, and of the same with its last choices repeated. */
  void replay(Unsafe broken, Deadline deadline) {
    sample(broken.inputs(), Picker.simplest(), 25 * STEPS, true, deadline);
    for (int i = 0; i < 4 && !broken.run().choices().isEmpty(); i++) {
      sample(broken.inputs(), picker(SIZES[i], true), STEPS, false, deadline);
    }
  }

  private Trial sample(Draw draw, Picker picker, long steps, boolean all, Deadline deadline) {
    Trial trial = run(draw, picker, steps, deadline);
    latest.forEach(
        (recursion, calls) -> {
          Set<Transition> kept = samples.computeIfAbsent(recursion, key -> new LinkedHashSet<>());
          int ends = all ? MOST_CALLS / 2 : kept.size() < MOST_CALLS ? CALLS_PER_RUN / 2 : 1;
          kept.addAll(calls.subList(0, Math.min(ends, calls.size())));
          kept.addAll(calls.subList(Math.max(0, calls.size() - ends), calls.size()));
        });
    if (trial.ending() == Trial.Ending.UNFINISHED) {
      unfinished.add(trial);
    }
    return trial;
  }

  /** One run, of which nothing is kept. */
  Trial run(Draw draw, Picker picker, long steps, Deadline deadline) {
    latest.clear();
    return new Trial(testbed, draw, picker, Trial.Mode.PLAIN, steps, deadline);
  }

  /**
   * Whether some feature of a run grows at a rate at which it leaves 63 bits within seconds under
   * OCaml, and yet too late for the interpreter to see what comes of that.
   */
  boolean wrapsUnseen(Trial trial, Deadline deadline) {
    run(trial.draw().copy(), Picker.simplest(), trial.steps(), deadline);
    return latest.values().stream()
        .flatMap(
            calls ->
                calls.stream().collect(Collectors.groupingBy(Transition::callee)).values().stream())
        .filter(calls -> calls.size() >= CALLS_PER_RUN)
        .anyMatch(
            calls ->
                IntStream.range(0, calls.get(0).after().size())
                    .anyMatch(
                        i ->
                            wrapsBy(CALLS_IN_SECONDS, calls, i) && !wrapsBy(CALLS_SEEN, calls, i)));
  }

  /** It takes the feature to grow as a power of the number of calls. */
  private static boolean wrapsBy(double count, List<Transition> calls, int feature) {
    double half = Math.abs(calls.get(calls.size() / 2).after().get(feature));
    double last = Math.abs(calls.get(calls.size() - 1).after().get(feature));
    // A value near zero at half time has only changed its sign, and says nothing of a power.
    double degree = half < calls.size() ? 1 : Math.rint(Math.log(last / half) / Math.log(2));
    return last * Math.pow(count / calls.size(), degree) > 0x1p62;
  }

  private Set<Transition> of(Recursion recursion) {
    return samples.getOrDefault(recursion, Set.of());
  }

  RankFitter fitter(Recursion recursion, Deadline deadline) {
    return new RankFitter(
        Objects.requireNonNull(features.get(recursion)),
        of(recursion),
        testbed.literals().integers(),
        problem.program().integers() == IntegerKind.OCAML,
        deadline);
  }

  /** The runs that have used up their steps since this was last called. */
  List<Trial> takeUnfinished() {
    List<Trial> taken = List.copyOf(unfinished);
    unfinished.clear();
    return taken;
  }
}
