package org.hochc.core.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Polarity;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.present.notation.TypeFile;

/**
 * A generator of well-sorted clause problems and types. It reads its choices from a list of
 * numbers, of which zero is always the simplest, so that jqwik shrinks a problem with the list.
 */
public final class ClauseProblems {
  public static final Sort SET = relation(Sort.INT);
  public static final Sort GRAPH = relation(Sort.INT, Sort.INT);
  public static final Sort SET_OF_SETS = relation(SET);
  public static final List<Sort> FIRST_ORDER = List.of(SET, GRAPH, Sort.PROP);
  public static final List<Sort> HIGHER_ORDER =
      List.of(
          SET,
          GRAPH,
          relation(SET, Sort.INT),
          relation(GRAPH, Sort.INT, Sort.INT),
          relation(Sort.INT, SET),
          Sort.PROP,
          relation(SET_OF_SETS),
          SET_OF_SETS,
          relation(Sort.PROP, Sort.INT));

  /** Weak comparisons come more often, or few goals would hold. */
  private static final List<Formula.Rel> COMPARISONS =
      Stream.concat(Stream.of(Formula.Rel.values()), Stream.of(Formula.Rel.LE, Formula.Rel.GE))
          .toList();

  private static final List<String> AWKWARD =
      List.of(
          "x", "x1", "and", "div", "mod", "x'", "exists", "E", "A", "goal", "size", "true", "if",
          "", "2", "a b", "λ", "é", "(+)", "#", "Nil");

  /** What a problem may use beyond linear constraints, calls and quantifiers over integers. */
  public enum Feature {
    /** Existentials over relations, with and without type guards. */
    GUARDS,
    /**
     * Data types, all arithmetic, quantified constraints, and names that are keywords or illegal.
     */
    ALL_SYNTAX
  }

  /**
   * The problems to make.
   *
   * @param size if positive, every integer is provably below it and not negative, so that the
   *     problem means the same in a finite {@link Frame}
   * @param sorts the sorts that relations may have
   */
  public record Shape(int size, List<Sort> sorts, Set<Feature> features) {}

  /** A problem and a type, seldom a true one, for each of its relations. */
  public record Problem(LogicProgram program, Map<Var, RefinementType> types) {
    @Override
    public String toString() {
      return "\n" + Printer.clauses(program) + TypeFile.entries(program, types, Polarity.HORN);
    }
  }

  private final Shape shape;
  private final Iterator<Integer> choices;
  private final List<Var> scope = new ArrayList<>();
  private final DataType list = new DataType("int");
  private final DataType.Constructor nil = list.declare("Nil", List.of());
  private final DataType.Constructor cons = list.declare("::", List.of(Sort.INT, list));

  private ClauseProblems(Shape shape, List<Integer> choices) {
    this.shape = shape;
    this.choices = choices.iterator();
  }

  public static Arbitrary<Problem> of(Shape shape) {
    return Arbitraries.integers()
        .between(0, 839)
        .withDistribution(RandomDistribution.uniform())
        .withoutEdgeCases()
        .list()
        .ofSize(400)
        .withoutEdgeCases()
        .map(choices -> new ClauseProblems(shape, choices).problem());
  }

  public static Sort relation(Sort... parameters) {
    return Sort.relation(List.of(parameters));
  }

  private int choose(int bound) {
    return choices.hasNext() ? choices.next() % bound : 0;
  }

  private <T> T pick(List<T> options) {
    return options.get(choose(options.size()));
  }

  private <T> List<T> several(int least, int most, Supplier<T> make) {
    return Stream.generate(make).limit((long) least + choose(most - least + 1)).toList();
  }

  private boolean exotic() {
    return shape.features().contains(Feature.ALL_SYNTAX);
  }

  private Var variable(String name, Sort sort) {
    return new Var(exotic() ? pick(AWKWARD) : name, sort);
  }

  private <T> T under(List<Var> binders, Supplier<T> body) {
    scope.addAll(binders);
    T result = body.get();
    scope.removeAll(binders);
    return result;
  }

  private Problem problem() {
    List<Var> relations = new ArrayList<>(several(2, 3, () -> variable("R", pick(shape.sorts()))));
    if (exotic()) {
      relations.add(
          variable("R", pick(List.of(relation(list, Sort.INT), relation(relation(list), list)))));
    }
    Map<Var, RefinementType> types = new LinkedHashMap<>();
    relations.forEach(relation -> types.put(relation, type(relation.sort())));
    scope.addAll(relations);
    List<Var> inputs = several(1, 2, () -> variable("n", Sort.INT));
    Goal goal =
        exists(
            inputs,
            () ->
                Goal.and(
                    call(pick(relations), Sort.PROP, 2), choose(2) == 0 ? Goal.TRUE : goal(1)));
    List<LogicProgram.Definition> definitions = new ArrayList<>();
    for (Var relation : relations) {
      List<Var> parameters = parameters(relation.sort());
      definitions.add(
          new LogicProgram.Definition(
              relation,
              parameters,
              under(
                  parameters,
                  () -> Goal.or(several(1, 3, () -> Goal.and(several(1, 2, () -> goal(2))))))));
    }
    return new Problem(new LogicProgram(definitions, goal), types);
  }

  private List<Var> parameters(Sort sort) {
    return Sort.parametersOf(sort).stream()
        .map(from -> variable(from instanceof Sort.Individual ? "x" : "f", from))
        .toList();
  }

  private RefinementType type(Sort sort) {
    List<Var> variables = parameters(sort);
    return under(
        variables,
        () ->
            new RefinementType(
                variables.stream()
                    .<RefinementType.Parameter>map(
                        v ->
                            v.isIndividual()
                                ? new RefinementType.Individual(v)
                                : new RefinementType.Relational(v, type(v.sort())))
                    .toList(),
                choose(3) == 0 ? Formula.TRUE : formula(1)));
  }

  private Goal exists(List<Var> variables, Supplier<Goal> body) {
    List<Goal> conjuncts = new ArrayList<>();
    for (Var variable : shape.size() > 0 ? variables : List.<Var>of()) {
      conjuncts.add(
          Goal.or(
              IntStream.range(0, shape.size())
                  .mapToObj(i -> Goal.of(Formula.equal(variable, Term.of(i))))
                  .toList()));
    }
    conjuncts.add(under(variables, body));
    return Goal.exists(variables, Goal.and(conjuncts));
  }

  private Goal goal(int depth) {
    return switch (choose(depth <= 0 ? 2 : 8)) {
      case 0, 2 -> Goal.of(formula(depth - 1));
      case 1, 3 -> call(callee(Sort.PROP).orElseThrow(), Sort.PROP, depth);
      case 4 -> Goal.and(goal(depth - 1), goal(depth - 1));
      case 5 -> Goal.or(goal(depth - 1), goal(depth - 1));
      case 6 -> existential(depth);
      default -> shape.features().contains(Feature.GUARDS) ? guarded(depth) : existential(depth);
    };
  }

  private Goal existential(int depth) {
    Var variable = variable("y", exotic() && choose(3) == 1 ? list : Sort.INT);
    return exists(List.of(variable), () -> Goal.and(goal(depth - 1), goal(depth - 1)));
  }

  private Goal guarded(int depth) {
    Var variable = variable("g", pick(List.of(SET, SET_OF_SETS, Sort.PROP)));
    RefinementType guard = type(variable.sort());
    Goal body =
        under(
            List.of(variable),
            () -> Goal.and(call(variable, Sort.PROP, depth - 1), goal(depth - 1)));
    return choose(3) == 0
        ? Goal.exists(List.of(variable), body)
        : new Goal.Guarded(variable, guard, body);
  }

  /**
   * A relation in scope that has the sort once it has some arguments; parameters come twice as
   * often.
   */
  private Optional<Var> callee(Sort sort) {
    List<Sort> wanted = Sort.parametersOf(sort);
    List<Var> candidates = new ArrayList<>();
    for (Var variable : scope) {
      List<Sort> all = Sort.parametersOf(variable.sort());
      if (!variable.isIndividual()
          && all.size() >= wanted.size()
          && all.subList(all.size() - wanted.size(), all.size()).equals(wanted)) {
        candidates.addAll(Collections.nCopies(variable.name().equals("f") ? 2 : 1, variable));
      }
    }
    return candidates.isEmpty() ? Optional.empty() : Optional.of(pick(candidates));
  }

  private Goal call(Var relation, Sort result, int depth) {
    List<Sort> sorts = Sort.parametersOf(relation.sort());
    return Goal.call(
        relation,
        sorts.subList(0, sorts.size() - Sort.parametersOf(result).size()).stream()
            .map(
                sort ->
                    sort instanceof Sort.Individual ? term(sort, 1) : relational(sort, depth - 1))
            .toList());
  }

  private Argument relational(Sort sort, int depth) {
    Optional<Var> callee =
        choose(3) == 0
            ? Optional.empty()
            : callee(sort).filter(v -> depth >= 0 || v.sort().equals(sort));
    if (callee.isPresent()) {
      return call(callee.get(), sort, depth);
    }
    List<Var> parameters = parameters(sort);
    return Goal.lambda(
        parameters, under(parameters, () -> depth < 0 ? Goal.of(formula(0)) : goal(depth)));
  }

  private Formula formula(int depth) {
    return switch (choose(depth <= 0 ? 1 : exotic() ? 8 : 4)) {
      case 0, 1 -> Formula.compare(pick(COMPARISONS), term(Sort.INT, 0), term(Sort.INT, 1));
      case 2 -> Formula.or(formula(depth - 1), formula(depth - 1));
      case 3 -> Formula.and(formula(depth - 1), formula(depth - 1));
      case 4 -> Formula.not(formula(depth));
      case 5 -> new Formula.Is(pick(List.of(nil, cons)), term(list, 1));
      case 6 -> Formula.equal(term(list, 1), term(list, 1));
      default -> {
        List<Var> bound = List.of(variable("z", Sort.INT));
        yield Formula.exists(bound, under(bound, () -> formula(depth - 1)));
      }
    };
  }

  private Term term(Sort sort, int depth) {
    if (depth > 0 && choose(3) == 2) {
      return sort.equals(list) ? listTerm(depth) : integerTerm(depth);
    }
    List<Var> variables = scope.stream().filter(variable -> variable.sort().equals(sort)).toList();
    if (!variables.isEmpty() && choose(4) != 3) {
      return pick(variables);
    }
    return sort.equals(list)
        ? new Term.Construct(nil, List.of())
        : Term.of(shape.size() > 0 ? choose(shape.size()) : choose(7) - 2);
  }

  private Term listTerm(int depth) {
    return choose(2) == 0
        ? new Term.Construct(cons, List.of(term(Sort.INT, depth), term(list, depth - 1)))
        : new Term.Select(cons, 1, term(list, depth - 1));
  }

  private Term integerTerm(int depth) {
    Term left = term(Sort.INT, exotic() ? depth : depth - 1);
    if (shape.size() > 0) {
      return Term.arith(Term.Op.MOD, left.plus(Term.of(1)), Term.of(shape.size()));
    }
    return switch (choose(exotic() ? 6 : 2)) {
      case 0 -> left.plus(term(Sort.INT, depth - 1));
      case 1 -> left.minus(Term.of(1));
      case 2 -> Term.ite(formula(0), left, term(Sort.INT, depth));
      case 3 -> new Term.Size(term(list, depth));
      default -> Term.arith(pick(List.of(Term.Op.values())), left, term(Sort.INT, depth));
    };
  }
}
