package org.hochc.frontend.search.driver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.predicate.PredicateText;
import org.hochc.frontend.trusted.run.predicate.Predicates;

/**
 * Guesses a simple precondition for an export that fails: a few comparisons of its integers and
 * lengths that rule out every failing run of a survey, and few of the others.
 */
final class Preconditions {

  private static final List<Formula.Rel> RELATIONS =
      List.of(
          Formula.Rel.GT,
          Formula.Rel.GE,
          Formula.Rel.LT,
          Formula.Rel.LE,
          Formula.Rel.NE,
          Formula.Rel.EQ);
  private static final int RUNS = 600;
  private static final int MOST_CONJUNCTS = 4;
  private static final int MOST_CONSTANTS = 8;

  /** How much worse it is to rule out good runs than it is good to rule out bad ones. */
  private static final double WEIGHT_OF_GOOD_RUNS = 2;

  /** A comparison, with the last parameter that it mentions, and the runs of which it holds. */
  private record Atom(Formula formula, int parameter, BitSet admitted) {}

  private final Call call;
  private final List<Refined> parameters;
  private final List<Map<Var, Term>> runs = new ArrayList<>();
  private final BitSet failing = new BitSet();
  private final List<Atom> atoms = new ArrayList<>();

  private Preconditions(Call call) {
    this.call = call;
    this.parameters = call.seen().parameters();
  }

  /** The type, as a specification writes it. It is only a guess until it is proved. */
  static Optional<String> guess(Call call, Failures failures, Deadline deadline) {
    Preconditions search = new Preconditions(call);
    List<Integer> measured =
        IntStream.range(0, search.parameters.size())
            .filter(i -> isMeasured(search.parameters.get(i).type()))
            .boxed()
            .toList();
    List<Var> variables = measured.stream().map(search::variable).toList();
    for (Trial trial : variables.isEmpty() ? List.<Trial>of() : failures.survey(RUNS, deadline)) {
      Map<Var, Term> values = Predicates.numerals(variables, trial.arguments());
      if (values.size() == variables.size()) {
        search.failing.set(search.runs.size(), trial.isWitness());
        search.runs.add(values);
      }
    }
    search.propose(
        measured,
        failures.constants().stream()
            .filter(c -> c != 0)
            .distinct()
            .limit(MOST_CONSTANTS)
            .toList());
    search.proposeRanges(measured);
    return search.choose().map(search::write);
  }

  private static boolean isMeasured(Type type) {
    return type == Type.INT
        || type == Type.STRING
        || type instanceof Type.Array
        || DrawLayout.isList(type);
  }

  private Var variable(int parameter) {
    return ((Refined.Value) parameters.get(parameter)).variable();
  }

  /** Of atoms that do equally well the earlier is chosen, so the plainest come first. */
  private void propose(List<Integer> measured, List<Long> constants) {

    measured.forEach(
        i ->
            relationsToNumbers(i)
                .forEach(rel -> add(Formula.compare(rel, variable(i), Term.of(0)), i)));
    for (int i : measured) {
      measured.stream()
          .filter(j -> j < i)
          .forEach(
              j ->
                  RELATIONS.forEach(rel -> add(Formula.compare(rel, variable(i), variable(j)), i)));
    }
    for (int i : measured) {
      for (long constant : constants) {
        relationsToNumbers(i)
            .forEach(rel -> add(Formula.compare(rel, variable(i), Term.of(constant)), i));
        if (constant > 1) {
          add(
              Formula.equal(
                  Refined.truncating(Term.Op.MOD, variable(i), Term.of(constant)), Term.of(0)),
              i);
        }
      }
    }
  }

  /** Few functions need a list to be short, though a survey may make it seem so. */
  private List<Formula.Rel> relationsToNumbers(int parameter) {
    return parameters.get(parameter).type() == Type.INT
        ? RELATIONS
        : List.of(Formula.Rel.GT, Formula.Rel.GE);
  }

  /** That a start and a count lie within a length. */
  private void proposeRanges(List<Integer> measured) {
    for (int whole : measured) {
      for (int start : measured) {
        if (parameters.get(whole).type() != Type.INT && parameters.get(start).type() == Type.INT) {
          add(
              Formula.compare(Formula.Rel.LT, variable(start).plus(Term.of(1)), variable(whole)),
              Math.max(whole, start));
          measured.stream()
              .filter(count -> count > start && parameters.get(count).type() == Type.INT)
              .forEach(
                  count ->
                      add(
                          Formula.compare(
                              Formula.Rel.LE,
                              variable(start).plus(variable(count)),
                              variable(whole)),
                          Math.max(whole, count)));
        }
      }
    }
  }

  private void add(Formula formula, int parameter) {
    BitSet admitted = new BitSet();
    for (int i = 0; i < runs.size(); i++) {
      admitted.set(i, Evaluation.with(runs.get(i)).truth(formula).orElse(false));
    }
    atoms.add(new Atom(formula, parameter, admitted));
  }

  private Optional<List<Atom>> choose() {
    BitSet bad = (BitSet) failing.clone();
    BitSet good = new BitSet();
    good.set(0, runs.size());
    good.andNot(bad);
    int allGood = good.cardinality();
    List<Atom> chosen = new ArrayList<>();
    while (!bad.isEmpty() && !good.isEmpty() && chosen.size() < MOST_CONJUNCTS) {
      Optional<Atom> best =
          atoms.stream()
              .filter(atom -> ruledOut(bad, atom) > 0)
              .min(
                  Comparator.comparingDouble(
                      atom -> WEIGHT_OF_GOOD_RUNS * ruledOut(good, atom) - ruledOut(bad, atom)));
      if (best.isEmpty()) {
        break;
      }
      chosen.add(best.get());
      bad.and(best.get().admitted());
      good.and(best.get().admitted());
    }
    for (Atom atom : List.copyOf(chosen)) {
      BitSet left = (BitSet) failing.clone();
      chosen.stream()
          .filter(other -> !other.equals(atom))
          .forEach(other -> left.and(other.admitted()));
      if (left.isEmpty()) {
        chosen.remove(atom);
      }
    }
    return bad.isEmpty() && !chosen.isEmpty() && 3 * good.cardinality() > allGood
        ? Optional.of(chosen)
        : Optional.empty();
  }

  /** The share of some runs that an atom does not admit. */
  private static double ruledOut(BitSet runs, Atom atom) {
    BitSet rest = (BitSet) runs.clone();
    rest.andNot(atom.admitted());
    return (double) rest.cardinality() / runs.cardinality();
  }

  private String write(List<Atom> chosen) {
    Set<Var> mentioned = FreeVariables.of(Formula.and(chosen.stream().map(Atom::formula).toList()));
    Map<Var, String> measures = new HashMap<>();
    Set<String> names = new HashSet<>();
    List<String> declared =
        call.entry().parameters().stream().map(Program.Parameter::name).toList();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parameters.size(); i++) {
      int index = i;
      Type type = parameters.get(i).type();
      if (!isMeasured(type) || !mentioned.contains(variable(i))) {
        text.append(TypeText.parameter(type)).append(" -> ");
        continue;
      }
      String own = call.entry().parameters().get(i).name();
      String name =
          own.matches("[a-z][\\w']*") && names.add(own) ? own : unused("x" + (i + 1), declared);
      measures.put(variable(i), PredicateText.measure(name, type));
      Formula predicate =
          Formula.and(
              chosen.stream()
                  .filter(atom -> atom.parameter() == index)
                  .map(Atom::formula)
                  .toList());

      String named = name + ":" + TypeText.of(type);
      text.append(
              predicate.equals(Formula.TRUE)
                  ? "(" + named + ")"
                  : "{"
                      + named
                      + " | "
                      + new PredicateText(v -> Objects.requireNonNull(measures.get(v)))
                          .formula(predicate)
                      + "}")
          .append(" -> ");
    }
    text.append(TypeText.of(call.seen().after(parameters.size()).type()));
    return text.toString();
  }

  private static String unused(String wish, List<String> taken) {
    return taken.contains(wish) ? unused(wish + "'", taken) : wish;
  }
}
