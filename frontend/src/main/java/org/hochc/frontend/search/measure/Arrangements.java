package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.search.measure.Stock.Arrangement;
import org.hochc.frontend.search.randomtest.Sample;
import org.hochc.frontend.search.randomtest.Tester;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/**
 * Finds, by random tests, which built-in orders (ascending, a heap and so on) a program maintains:
 * those that hold of every value that some function takes at one parameter, or of every value that
 * it returns.
 */
final class Arrangements {
  private static final int TRIALS = 120;
  private static final int KEPT = 40;
  private static final int LARGE = 7;
  private static final int CONVINCING = 8;

  /** A parameter or the result, and then the components of tuples. */
  private record Position(Head.Call call, List<Integer> path, Variant type) {}

  private record Reading(Candidate measure, Sample value) {}

  private final Catalogue catalogue;
  private final Map<Position, Set<Sample>> seen = new LinkedHashMap<>();
  private final Map<Reading, Term> readings = new HashMap<>();

  private final Theory theory;
  private final Anatomy anatomy;
  private final Stock stock;
  private final Deadline deadline;
  private @Nullable Set<Candidate> kept;

  Arrangements(
      Theory theory, Anatomy anatomy, Stock stock, Catalogue catalogue, Deadline deadline) {
    this.theory = theory;
    this.anatomy = anatomy;
    this.stock = stock;
    this.deadline = deadline;
    this.catalogue = catalogue;
  }

  /** The orders that the runs keep, as flags of the stock. */
  Set<Candidate> kept() {
    if (kept == null) {
      kept = find();
    }
    return kept;
  }

  private Set<Candidate> find() {
    Tester tester = new Tester(this::observe);
    for (int i = 0; i < TRIALS; i++) {
      deadline.check();
      tester.trial(theory.run().outcome().raises());
    }
    Set<Candidate> found = new LinkedHashSet<>();
    seen.forEach(
        (position, values) -> {
          if (values.size() >= CONVINCING && anatomy.hasKeys(position.type())) {
            Stream.of(
                    Arrangement.STRICTLY_ASCENDING,
                    Arrangement.STRICTLY_DESCENDING,
                    Arrangement.ASCENDING,
                    Arrangement.DESCENDING,
                    Arrangement.MIN_HEAP,
                    Arrangement.MAX_HEAP)
                .map(how -> stock.arranged(position.type(), how))
                .filter(flag -> values.stream().allMatch(v -> read(flag, v).equals(Term.of(1))))
                .findFirst()
                .ifPresent(found::add);
          }
        });

    return found;
  }

  /**
   * Those, or else the commonest order if the data may pass through cells, which trials cannot
   * follow.
   */
  Set<Candidate> possible() {
    return !kept().isEmpty() || theory.isExact()
        ? kept()
        : anatomy.types().stream()
            .filter(anatomy::isCompared)
            .map(type -> stock.arranged(type, Arrangement.ASCENDING))
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Whether two flags agree on all the values that were seen. */
  boolean agree(Candidate one, Candidate other) {
    return one.truth()
        && other.truth()
        && one.type().equals(other.type())
        && seen.entrySet().stream()
            .filter(entry -> entry.getKey().type().equals(one.type()))
            .flatMap(entry -> entry.getValue().stream())
            .allMatch(value -> read(one, value).equals(read(other, value)));
  }

  private void observe(Head.Call call, List<Sample> arguments, Sample result) {
    for (int i = 0; i < arguments.size(); i++) {
      note(call, List.of(i), call.function().parameters().get(i).type(), arguments.get(i));
    }
    note(call, List.of(-1), call.function().body().outcome().of(call.aspect()).type(), result);
  }

  private void note(Head.Call call, List<Integer> path, Type type, Sample value) {
    if (type instanceof Type.Tuple tuple) {
      for (int i = 0; i < value.parts().size(); i++) {
        List<Integer> longer = new ArrayList<>(path);
        longer.add(i);
        note(call, longer, tuple.components().get(i), value.parts().get(i));
      }
    } else if (Parameters.isData(type) && value.size() >= LARGE) {
      Set<Sample> values =
          seen.computeIfAbsent(
              new Position(call, path, (Variant) type), p -> new LinkedHashSet<>());
      if (values.size() < KEPT) {
        values.add(value);
      }
    }
  }

  /**
   * The value of a measure, with zero for its prophecy variables and for what lies within a
   * variant.
   */
  private Term read(Candidate measure, Sample value) {
    Term known = readings.get(new Reading(measure, value));
    if (known == null) {
      Term equation = measure.equations().get((int) value.number());
      Map<Var, Term> inputs = new HashMap<>();
      for (Var variable : FreeVariables.of(equation)) {
        inputs.put(
            variable,
            catalogue.inputOf(variable).map(input -> read(input, value)).orElse(Term.of(0)));
      }
      known = Evaluation.with(inputs).value(equation).orElseThrow();
      readings.put(new Reading(measure, value), known);
    }
    return known;
  }

  private Term read(Catalogue.Input input, Sample node) {
    Sample part = node;
    Type type = new Type.Tuple(input.constructor().fields());
    for (int step : input.path()) {
      if (!(type instanceof Type.Tuple tuple)) {
        return Term.of(0);
      }
      type = tuple.components().get(step);
      part = part.parts().get(step);
    }
    return input.measure().isPresent() ? read(input.measure().get(), part) : Term.of(part.number());
  }
}
