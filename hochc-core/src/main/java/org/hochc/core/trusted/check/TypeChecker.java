package org.hochc.core.trusted.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.sorting.SortChecker;

/**
 * Checks that a type environment proves a logic program solvable: every definition has its type,
 * and the goal has type {@code o<false>}. The program has no quantifier over relations.
 *
 * <p>Relational terms are checked against a type, and propositions yield a refinement. The context
 * holds only formulas outside which the proposition being checked has its type anyway.
 */
public final class TypeChecker {
  /** What the checker makes of a type environment. */
  public sealed interface Result {}

  /** The types are a proof. */
  public record Accepted() implements Result {}

  /**
   * The types are no proof.
   *
   * @param definition the relation at fault, or empty for the goal
   * @param reason the rule that is broken
   * @param values values that break it, if it is a rule about values
   */
  public record Rejected(Optional<Var> definition, String reason, Map<Var, Term> values)
      implements Result {}

  /** The prover could not decide a condition of this definition or, if empty, of the goal. */
  public record Undecided(Optional<Var> definition) implements Result {}

  private final Map<Var, RefinementType> environment;
  private final Context context;
  private final Optional<Var> subject;
  private final Set<Var> constants = new HashSet<>();
  private Result result = new Accepted();

  private TypeChecker(Map<Var, RefinementType> environment, Prover prover, Optional<Var> subject) {
    this.environment = environment;
    this.context = new Context(prover);
    this.subject = subject;
  }

  /** Checks the types. The prover must assume nothing, and is left so. */
  public static Result check(LogicProgram program, Map<Var, RefinementType> types, Prover prover) {
    Map<Var, RefinementType> environment = new HashMap<>();
    for (LogicProgram.Definition definition : program.definitions()) {
      Var relation = definition.relation();
      RefinementType type = types.get(relation);
      if (type == null) {
        return new Rejected(Optional.of(relation), "it has no type", Map.of());
      }
      Optional<String> fault = SortChecker.fault(type, relation.sort());
      if (fault.isPresent()) {
        return new Rejected(Optional.of(relation), fault.get(), Map.of());
      }
      environment.put(relation, type);
    }
    for (LogicProgram.Definition definition : program.definitions()) {
      TypeChecker checker =
          new TypeChecker(environment, prover, Optional.of(definition.relation()));
      checker.check(
          new Goal.Lambda(definition.parameters(), definition.body()),
          checker.typeOf(definition.relation()),
          "its body can hold where its type says it does not");
      if (!(checker.result instanceof Accepted)) {
        return checker.result;
      }
    }
    TypeChecker checker = new TypeChecker(environment, prover, Optional.empty());
    Goal renamed = Substitution.of(Map.of()).apply(program.goal());
    checker.check(renamed, RefinementType.bottom(Sort.PROP), "the types allow it to hold");
    return checker.result;
  }

  /** Checks that every relation of the first type has the second, which refines the same sort. */
  public static Result checkSubtype(RefinementType sub, RefinementType sup, Prover prover) {
    Var relation = new Var("r", sub.sort());
    if (!sub.sort().equals(sup.sort())) {
      return new Rejected(Optional.of(relation), "the types refine different sorts", Map.of());
    }
    TypeChecker checker =
        new TypeChecker(new HashMap<>(Map.of(relation, sub)), prover, Optional.of(relation));
    checker.check(new Goal.Ref(relation), sup, "the first type allows what the second does not");
    return checker.result;
  }

  private RefinementType typeOf(Var relation) {
    RefinementType type = environment.get(relation);
    if (type == null) {
      throw new IllegalArgumentException(relation + " is not bound");
    }
    return type;
  }

  /**
   * A term has a type if, applied to new variables of the parameters' types, it implies the
   * refinement.
   */
  private void check(Goal term, RefinementType expected, String reason) {
    RefinementType type = Substitution.of(Map.of()).apply(expected);
    for (RefinementType.Parameter parameter : type.parameters()) {
      if (parameter instanceof RefinementType.Relational relational) {
        environment.put(relational.variable(), relational.type());
      }
    }
    if (type.refinement().equals(Formula.TRUE)) {
      return;
    }
    int outer = context.size();
    context.assume(Formula.not(type.refinement()));
    refute(Goal.apply(term, Argument.of(type.variables())), type.refinement(), reason);
    context.truncate(outer);
  }

  /** Shows, clause by clause, that a proposition is false in a context that denies the bound. */
  private void refute(Goal goal, Formula bound, String reason) {
    if (!(result instanceof Accepted)) {
      return;
    }
    if (goal instanceof Goal.Or or) {
      or.operands().forEach(operand -> refute(operand, bound, reason));
      return;
    }
    Formula refinement = refinement(goal);
    if (!(result instanceof Accepted) || refinement.equals(bound)) {
      return;
    }
    int outer = context.size();
    context.assume(refinement);
    Prover.Status status = context.check();
    if (status == Prover.Status.SAT) {
      result = new Rejected(subject, reason, context.values());
    } else if (status == Prover.Status.UNKNOWN) {
      result = new Undecided(subject);
    }
    context.truncate(outer);
  }

  /**
   * A formula that, for some values of its new constants, follows from the goal and the context.
   */
  private Formula refinement(Goal goal) {
    return switch (goal.kind()) {
      case CONSTRAINT -> ((Goal.Constraint) goal).formula();
      case OR -> Formula.or(((Goal.Or) goal).operands().stream().map(this::refinement).toList());
      case AND -> conjunction(((Goal.And) goal).operands());
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        require(exists.variables().stream().allMatch(Var::isIndividual), goal);
        yield refinement(opened(exists));
      }
      case REF -> application(((Goal.Ref) goal).variable(), List.of());
      case APPLY -> {
        Goal.Apply apply = (Goal.Apply) goal;
        yield apply.head() instanceof Goal.Ref ref
            ? application(ref.variable(), apply.arguments())
            : refinement(Goal.apply(apply.head(), apply.arguments()));
      }
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        require(lambda.parameters().isEmpty(), goal);
        yield refinement(Substitution.of(Map.of()).apply(lambda.body()));
      }
      case GUARDED -> throw Subgoals.guardLeft(goal);
    };
  }

  private static void require(boolean plain, Goal goal) {
    if (!plain) {
      throw new IllegalArgumentException("not a proposition without guards: " + goal);
    }
  }

  /** A conjunct matters only where those to its left hold. */
  private Formula conjunction(List<Goal> conjuncts) {
    int outer = context.size();
    List<Formula> refinements = new ArrayList<>();
    for (Goal conjunct : conjuncts) {
      Formula refinement = refinement(conjunct);
      refinements.add(refinement);
      context.assume(refinement);
    }
    context.truncate(outer);
    return Formula.and(refinements);
  }

  /**
   * The body, over constants that occur nowhere else. Substitution has renamed every binder, so the
   * bound variables themselves will do unless a reduction has copied the quantifier.
   */
  private Goal opened(Goal.Exists exists) {
    if (Collections.disjoint(constants, exists.variables())) {
      constants.addAll(exists.variables());
      return exists.body();
    }
    return Substitution.of(exists.variables(), Var.fresh(exists.variables())).apply(exists.body());
  }

  /** All individuals are substituted at once; then each relational argument must have its type. */
  private Formula application(Var relation, List<Argument> arguments) {
    RefinementType type = typeOf(relation);
    Substitution instance = Substitution.of(type.variables(), arguments);
    for (int i = 0; i < arguments.size(); i++) {
      if (type.parameters().get(i) instanceof RefinementType.Relational relational) {
        String reason =
            "argument "
                + (i + 1)
                + " of "
                + relation
                + " does not have the type that "
                + relation
                + " asks of it";
        check((Goal) arguments.get(i), instance.apply(relational.type()), reason);
      }
    }
    return instance.apply(type.refinement());
  }
}
