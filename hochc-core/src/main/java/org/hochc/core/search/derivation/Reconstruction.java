package org.hochc.core.search.derivation;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Values;
import org.hochc.core.logic.Var;
import org.hochc.core.search.query.Query;

/**
 * Turns the atoms of a Horn solver's refutation into a derivation for a first-order program. For
 * each atom a prover finds the clause and the values that derive it from the atoms before it, so
 * there is no search, and an atom that is used many times is derived once.
 */
public final class Reconstruction {
  private static final Duration CHECK_LIMIT = Duration.ofSeconds(5);

  /** The choices that derive one atom, and the atoms that they use, from left to right. */
  private record Instance(List<Integer> cases, List<Term> witnesses, List<Call> premises) {}

  /** The formula that says a goal is derived, and how to read its choices from a model of that. */
  private record Encoding(Formula formula, BiConsumer<Function<Var, Term>, Instance> reader) {}

  private final Prover prover;
  private final Map<Var, List<Call>> derived = new HashMap<>();
  private final Map<Call, Instance> instances = new HashMap<>();

  private Reconstruction(Prover prover) {
    this.prover = prover;
  }

  /**
   * A derivation of the goal, if it follows from the atoms.
   *
   * @param atoms ground atoms of the program's relations, each after those that it follows from
   */
  public static Optional<Derivation> of(LogicProgram program, List<Call> atoms, Prover prover) {
    Reconstruction search = new Reconstruction(prover);
    Map<Var, LogicProgram.Definition> definitions = program.byRelation();
    for (Call atom : new LinkedHashSet<>(atoms)) {
      LogicProgram.Definition definition = Objects.requireNonNull(definitions.get(atom.relation()));
      search
          .solve(definition.body(), bind(Map.of(), definition.parameters(), atom.arguments()))
          .ifPresent(instance -> search.add(atom, instance));
    }
    return search.solve(program.goal(), Map.of()).map(search::derivation);
  }

  private void add(Call atom, Instance instance) {
    instances.put(atom, instance);
    derived.computeIfAbsent(atom.relation(), relation -> new ArrayList<>()).add(atom);
  }

  private static Map<Var, Argument> bind(
      Map<Var, Argument> scope, List<Var> variables, List<? extends Argument> values) {
    Map<Var, Argument> extended = new HashMap<>(scope);
    IntStream.range(0, variables.size())
        .forEach(i -> extended.put(variables.get(i), values.get(i)));
    return extended;
  }

  private Optional<Instance> solve(Goal body, Map<Var, Argument> scope) {
    Encoding encoding = encode(body, scope);
    Query query =
        Query.of(prover, encoding.formula(), CHECK_LIMIT, FreeVariables.of(encoding.formula()));
    if (query.status() != Prover.Status.SAT) {
      return Optional.empty();
    }
    Instance instance = new Instance(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    encoding
        .reader()
        .accept(
            variable -> query.model().getOrDefault(variable, Values.any(variable.sort())),
            instance);
    return Optional.of(instance);
  }

  /** The body is walked as it stands: a substitution could fold away some of its disjuncts. */
  private Encoding encode(Goal goal, Map<Var, Argument> scope) {
    return switch (goal.kind()) {
      case CONSTRAINT ->
          new Encoding(
              Substitution.of(scope).apply(((Goal.Constraint) goal).formula()),
              (model, instance) -> {});
      case AND -> {
        List<Encoding> parts = parts(goal, scope);
        yield new Encoding(
            Formula.and(parts.stream().map(Encoding::formula).toList()),
            (model, instance) -> parts.forEach(part -> part.reader().accept(model, instance)));
      }
      case OR -> choice(parts(goal, scope), (index, instance) -> instance.cases().add(index));
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        List<Var> fresh = Var.fresh(exists.variables());
        Encoding body = encode(exists.body(), bind(scope, exists.variables(), fresh));
        yield new Encoding(
            body.formula(),
            (model, instance) -> {
              fresh.forEach(variable -> instance.witnesses().add(model.apply(variable)));
              body.reader().accept(model, instance);
            });
      }
      case REF, APPLY -> Call.of(goal).map(call -> premise(call, scope)).orElse(impossible());
      case LAMBDA, GUARDED -> impossible();
    };
  }

  private List<Encoding> parts(Goal goal, Map<Var, Argument> scope) {
    return Subgoals.of(goal).stream().map(part -> encode(part, scope)).toList();
  }

  private static Encoding impossible() {
    return new Encoding(Formula.FALSE, (model, instance) -> {});
  }

  /** A call is one of the atoms that are derived so far. */
  private Encoding premise(Call call, Map<Var, Argument> scope) {
    List<Argument> arguments =
        call.arguments().stream().map(Substitution.of(scope)::apply).toList();
    List<Encoding> options = new ArrayList<>();
    for (Call atom : derived.getOrDefault(call.relation(), List.of())) {
      Formula same =
          Formula.and(
              IntStream.range(0, arguments.size())
                  .mapToObj(
                      i -> Formula.equal((Term) arguments.get(i), (Term) atom.arguments().get(i)))
                  .toList());
      options.add(new Encoding(same, (model, instance) -> instance.premises().add(atom)));
    }
    return choice(options, (index, instance) -> {});
  }

  /** A new variable holds the index of the option that is taken. */
  private static Encoding choice(List<Encoding> options, BiConsumer<Integer, Instance> note) {
    Var index = Var.integer("choice");
    return new Encoding(
        Formula.or(
            IntStream.range(0, options.size())
                .mapToObj(
                    i -> Formula.and(Formula.equal(index, Term.of(i)), options.get(i).formula()))
                .toList()),
        (model, instance) -> {
          int taken = ((Term.Num) model.apply(index)).value().intValueExact();
          note.accept(taken, instance);
          options.get(taken).reader().accept(model, instance);
        });
  }

  private Derivation derivation(Instance goal) {
    List<Derivation.Step> steps = new ArrayList<>();
    Map<Call, Integer> numbers = new HashMap<>();
    Deque<Call> open = new ArrayDeque<>();
    unfold(goal, steps, open);
    while (!open.isEmpty()) {
      Call atom = open.pop();
      Integer earlier = numbers.putIfAbsent(atom, numbers.size() + 1);
      if (earlier != null) {
        steps.add(Derivation.Step.repeating(earlier));
      } else {
        unfold(Objects.requireNonNull(instances.get(atom)), steps, open);
      }
    }
    return new Derivation(steps);
  }

  private static void unfold(Instance instance, List<Derivation.Step> steps, Deque<Call> open) {
    steps.add(new Derivation.Step(instance.cases(), instance.witnesses()));
    for (int i = instance.premises().size() - 1; i >= 0; i--) {
      open.push(instance.premises().get(i));
    }
  }
}
