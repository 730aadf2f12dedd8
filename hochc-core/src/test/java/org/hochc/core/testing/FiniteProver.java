package org.hochc.core.testing;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * A prover that tries every value of a tiny domain: the integers from 0, and values of data types
 * up to a small depth. It is exact for formulas that keep their variables there.
 */
public final class FiniteProver implements Prover {
  private static final int DEPTH = 2;

  private final int size;
  private final Deque<List<Formula>> frames = new ArrayDeque<>(List.of(new ArrayList<>()));
  private final Map<Var, Term> model = new HashMap<>();

  public FiniteProver(int size) {
    this.size = size;
  }

  /** The individuals of a sort. */
  public List<Term> domain(Sort sort) {
    return domain(sort, DEPTH);
  }

  private List<Term> domain(Sort sort, int depth) {
    if (!(sort instanceof DataType type)) {
      return IntStream.range(0, size).mapToObj(Term::of).toList();
    }
    List<Term> values = new ArrayList<>();
    for (DataType.Constructor constructor :
        depth == 0 ? List.<DataType.Constructor>of() : type.constructors()) {
      tuples(constructor.fields().stream().map(field -> domain(field, depth - 1)).toList())
          .forEach(fields -> values.add(new Term.Construct(constructor, fields)));
    }
    return values;
  }

  /** The Cartesian product, with the last place changing fastest. */
  public static <T> List<List<T>> tuples(List<List<T>> factors) {
    List<List<T>> tuples = List.of(List.of());
    for (List<T> factor : factors) {
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      factor.stream()
                          .map(x -> Stream.concat(tuple.stream(), Stream.of(x)).toList()))
              .toList();
    }
    return tuples;
  }

  /** The formula with each quantifier written out over the domain. */
  public Formula expand(Formula formula) {
    if (formula instanceof Formula.Not not) {
      return Formula.not(expand(not.operand()));
    }
    if (formula instanceof Formula.And and) {
      return Formula.and(and.operands().stream().map(this::expand).toList());
    }
    if (formula instanceof Formula.Or or) {
      return Formula.or(or.operands().stream().map(this::expand).toList());
    }
    if (formula instanceof Formula.Exists exists) {
      Formula body = expand(exists.body());
      return Formula.or(
          tuples(exists.variables().stream().map(v -> domain(v.sort())).toList()).stream()
              .map(values -> Substitution.of(exists.variables(), values).apply(body))
              .toList());
    }
    return formula;
  }

  @Override
  public void push() {
    frames.push(new ArrayList<>());
  }

  @Override
  public void pop() {
    frames.pop();
  }

  @Override
  public void assume(Formula formula) {
    frames.element().add(formula);
  }

  /** Whether every frame that was pushed has been popped, and nothing is assumed. */
  public boolean isClean() {
    return frames.size() == 1 && frames.element().isEmpty();
  }

  @Override
  public Status check() {
    Formula all = Formula.and(frames.stream().flatMap(List::stream).toList());
    model.clear();
    return satisfy(expand(all), List.copyOf(FreeVariables.of(all))) ? Status.SAT : Status.UNSAT;
  }

  @Override
  public Status check(Duration limit) {
    return check();
  }

  private boolean satisfy(Formula formula, List<Var> open) {
    Optional<Boolean> truth = Evaluation.with(model).truth(formula);
    if (truth.isPresent() || open.isEmpty()) {
      return truth.orElse(false);
    }
    for (Term value : domain(open.get(0).sort())) {
      model.put(open.get(0), value);
      if (satisfy(formula, open.subList(1, open.size()))) {
        return true;
      }
    }
    model.remove(open.get(0));
    return false;
  }

  @Override
  public Term value(Var variable) {
    return model.getOrDefault(variable, domain(variable.sort()).get(0));
  }

  @Override
  public Optional<Formula> eliminateQuantifiers(Formula formula, Duration limit) {
    return Optional.of(expand(formula));
  }

  @Override
  public void close() {}
}
