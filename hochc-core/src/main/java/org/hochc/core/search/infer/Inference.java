package org.hochc.core.search.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Var;
import org.hochc.core.search.infer.Template.Scoped;
import org.hochc.core.trusted.transform.Transformed;

/**
 * The inference of the paper's appendix, on programs in η-long form. There an argument is always an
 * abstraction, so checking it against the parameter's template does the work of IAbs and ISub. A
 * refinement is kept as a list of disjuncts, each of which becomes the body of a clause.
 */
public final class Inference {
  private static final int SMALL_TERMS = 40;

  private record Implication(Premise premise, Optional<Atom> head) {}

  private final Rules rules;
  private final Deadline deadline;
  private final Map<Var, Template> templates = new LinkedHashMap<>();
  private final List<Implication> implications = new ArrayList<>();

  private Inference(Rules rules, Deadline deadline) {
    this.rules = rules;
    this.deadline = deadline;
  }

  public static Typing infer(Transformed problem, Rules rules, Deadline deadline) {
    return new Inference(rules, deadline).program(problem.program());
  }

  /** IProg: each definition has its relation's type, and the goal has type {@code o<false>}. */
  private Typing program(LogicProgram program) {
    Map<Var, Scoped> environment = new HashMap<>();
    Modes modes = new Modes(program);
    for (Definition d : program.definitions()) {
      Template template =
          Template.fresh(
              d.relation().name(),
              d.parameters(),
              List.of(),
              modes.of(d.relation()),
              isSmallConstraint(d) ? Rules.PLAIN : rules);
      templates.put(d.relation(), template);
      environment.put(d.relation(), new Scoped(template, List.of()));
    }
    for (Definition d : program.definitions()) {
      check(d.parameters(), d.body(), typeOf(d.relation(), environment), Premise.NONE, environment);
    }
    refine(program.goal(), List.of(Premise.NONE), environment)
        .forEach(way -> implications.add(new Implication(way, Optional.empty())));
    Set<Unknown> empty = rules.preconditions() ? fatalRefinements() : Set.of();
    List<HornClause> clauses =
        implications.stream()
            .filter(
                i -> i.premise().atoms().stream().noneMatch(atom -> empty.contains(atom.unknown())))
            .map(i -> i.premise().implies(i.head().filter(atom -> !empty.contains(atom.unknown()))))
            .toList();
    return new Typing(new HornSystem(clauses), templates, empty);
  }

  /** Such a definition is its own best type. A precondition would only tie it to its callers. */
  private static boolean isSmallConstraint(Definition definition) {
    return definition.parameters().stream().allMatch(Var::isIndividual)
        && asConstraint(definition.body())
            .filter(body -> Subterms.count(body) <= SMALL_TERMS)
            .isPresent();
  }

  /** IAbsI, IAbsR and ISubBool: under the parameters' types, the body implies the refinement. */
  private void check(
      List<Var> parameters, Goal body, Scoped type, Premise context, Map<Var, Scoped> environment) {
    List<Argument> arguments = Argument.of(parameters);
    for (int i = 0; i < parameters.size(); i++) {
      if (!parameters.get(i).isIndividual()) {
        environment.put(parameters.get(i), type.parameter(i, arguments));
      }
    }
    Premise start = type.precondition(arguments).map(context::and).orElse(context);
    for (Premise way : refine(body, List.of(start), environment)) {
      implications.add(new Implication(way, Optional.of(type.refinement(arguments))));
    }
  }

  /** The disjuncts of {@code ways ∧ φ}, where the goal has type {@code o<φ>}. */
  private List<Premise> refine(Goal goal, List<Premise> ways, Map<Var, Scoped> environment) {
    deadline.check();
    // IConst
    Optional<Formula> constraint = asConstraint(goal);
    if (constraint.isPresent()) {
      return ways.stream()
          .map(way -> way.and(constraint.get()))
          .filter(way -> !way.constraint().equals(Formula.FALSE))
          .toList();
    }
    return switch (goal.kind()) {
      // IAnd
      case AND -> {
        List<Premise> sofar = ways;
        for (Goal conjunct : Subgoals.of(goal)) {
          sofar = refine(conjunct, sofar, environment);
        }
        yield sofar;
      }
      // IOr
      case OR ->
          Subgoals.of(goal).stream()
              .flatMap(disjunct -> refine(disjunct, ways, environment).stream())
              .toList();
      // IExists: the variable has no other binder, so in a clause's body it may stay free.
      case EXISTS -> refine(((Goal.Exists) goal).body(), ways, environment);
      case REF, APPLY -> {
        Call call = Call.of(goal).orElseThrow();
        yield ways.stream().map(way -> apply(call, way, environment)).toList();
      }
      case CONSTRAINT, GUARDED, LAMBDA ->
          throw new IllegalArgumentException("not a proposition with a call: " + goal);
    };
  }

  /** IVar, IAppI and IAppR. */
  private Premise apply(Call call, Premise way, Map<Var, Scoped> environment) {
    Scoped type = typeOf(call.relation(), environment);
    List<Argument> arguments = call.arguments();
    type.precondition(arguments)
        .ifPresent(atom -> implications.add(new Implication(way, Optional.of(atom))));
    Premise context = rules.context() ? way : Premise.NONE;
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Goal.Lambda lambda) {
        check(
            lambda.parameters(), lambda.body(), type.parameter(i, arguments), context, environment);
      } else if (arguments.get(i) instanceof Goal proposition) {
        check(List.of(), proposition, type.parameter(i, arguments), context, environment);
      }
    }
    return way.and(type.refinement(arguments));
  }

  /** A goal that calls nothing is one constraint, however many disjunctions it has. */
  private static Optional<Formula> asConstraint(Goal goal) {
    return switch (goal.kind()) {
      case CONSTRAINT -> Optional.of(((Goal.Constraint) goal).formula());
      case AND, EXISTS -> asConstraints(Subgoals.of(goal)).map(Formula::and);
      case OR -> asConstraints(Subgoals.of(goal)).map(Formula::or);
      case REF, APPLY, GUARDED, LAMBDA -> Optional.empty();
    };
  }

  private static Optional<List<Formula>> asConstraints(List<Goal> goals) {
    List<Formula> formulas = new ArrayList<>();
    for (Goal goal : goals) {
      Optional<Formula> formula = asConstraint(goal);
      if (formula.isEmpty()) {
        return Optional.empty();
      }
      formulas.add(formula.get());
    }
    return Optional.of(formulas);
  }

  /**
   * The refinements, such as those of failure relations, that are only ever the last step to the
   * goal. Under its precondition such a relation has to be empty, so it needs no unknown.
   */
  private Set<Unknown> fatalRefinements() {
    Set<Unknown> fatal = new HashSet<>();
    templates.values().forEach(template -> collectRefinements(template, fatal));
    int before;
    do {
      before = fatal.size();
      for (Implication implication : implications) {
        List<Atom> atoms = implication.premise().atoms();
        boolean lastIsFatal =
            implication.premise().endsInAtom()
                && implication.head().map(atom -> fatal.contains(atom.unknown())).orElse(true);
        atoms
            .subList(0, atoms.size() - (lastIsFatal ? 1 : 0))
            .forEach(atom -> fatal.remove(atom.unknown()));
      }
    } while (fatal.size() < before);
    return fatal;
  }

  private static void collectRefinements(Template template, Set<Unknown> refinements) {
    if (template.precondition().isPresent()) {
      refinements.add(template.refinement());
    }
    template.nested().values().forEach(nested -> collectRefinements(nested, refinements));
  }

  private static Scoped typeOf(Var relation, Map<Var, Scoped> environment) {
    return Objects.requireNonNull(environment.get(relation), relation.name());
  }
}
