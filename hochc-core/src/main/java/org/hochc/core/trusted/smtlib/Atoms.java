package org.hochc.core.trusted.smtlib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.clausefile.ClauseSet;

/**
 * The applications of predicates in a script. SMT-LIB mixes them freely with constraints, so each
 * is read as a constraint {@code mark = 0} on a variable of its own, and sorted out here
 * afterwards.
 */
final class Atoms {
  private final IdentityHashMap<Term, Call> calls = new IdentityHashMap<>();

  /** The constraint that stands for a predicate applied to terms. */
  Meaning of(Var predicate, List<Term> arguments) {
    if (arguments.stream().map(Meaning.Individual::new).anyMatch(this::occurIn)) {
      throw new Meaning.Misfit("not Horn: a predicate may not occur in the argument of another");
    }
    Var mark = Var.integer("mark");
    calls.put(mark, new Call(predicate, List.copyOf(arguments)));
    return new Meaning.Truth(Formula.equal(mark, Term.of(0)));
  }

  boolean occurIn(Meaning meaning) {
    return meaning instanceof Meaning.Individual
        ? Subterms.any(meaning.term(), calls::containsKey)
        : Subterms.any(meaning.formula(), calls::containsKey);
  }

  /** Adds the clauses that say {@code premise => asserted}, and tells whether there are such. */
  boolean addClauses(Goal premise, Formula asserted, ClauseSet clauses) {
    Optional<Goal> denial = goal(Formula.not(asserted));
    if (denial.isPresent()) {
      Goal body = constraintsFirst(premise, denial.get());
      if (!body.equals(Goal.FALSE)) {
        clauses.addQuery(body);
      }
      return true;
    }
    Formula formula = withNegationInside(asserted);
    return switch (formula.kind()) {
      case COMPARE -> {
        Optional<Call> head = call((Formula.Compare) formula);
        head.ifPresent(call -> clauses.add(call.relation(), call.arguments(), premise));
        yield head.isPresent();
      }
      case AND ->
          Formula.conjuncts(formula).stream().allMatch(part -> addClauses(premise, part, clauses));
      case OR -> addImplication(premise, Formula.disjuncts(formula), clauses);
      // The variables of a clause are universal.
      case NOT ->
          ((Formula.Not) formula).operand() instanceof Formula.Exists exists
              && addClauses(premise, Formula.not(exists.body()), clauses);
      case BOOL, IS, EXISTS -> false;
    };
  }

  /** All disjuncts but one must be the negations of goals. */
  private boolean addImplication(Goal premise, List<Formula> disjuncts, ClauseSet clauses) {
    List<Goal> denials = new ArrayList<>();
    List<Formula> heads = new ArrayList<>();
    for (Formula disjunct : disjuncts) {
      goal(Formula.not(disjunct)).ifPresentOrElse(denials::add, () -> heads.add(disjunct));
    }
    return heads.size() == 1
        && addClauses(constraintsFirst(premise, Goal.and(denials)), heads.get(0), clauses);
  }

  /** The search reads a conjunction from left to right, and SMT-LIB gives the order no meaning. */
  private static Goal constraintsFirst(Goal first, Goal second) {
    return Goal.and(
        Goal.conjuncts(Goal.and(first, second)).stream()
            .sorted(Comparator.comparing(goal -> !(goal instanceof Goal.Constraint)))
            .toList());
  }

  /** The formula as a goal, unless a predicate in it is negated or under a universal quantifier. */
  private Optional<Goal> goal(Formula written) {
    Formula formula = withNegationInside(written);
    boolean opens = formula instanceof Formula.And || formula instanceof Formula.Exists;
    if (!opens && !occurIn(new Meaning.Truth(formula))) {
      return Optional.of(Goal.of(formula));
    }
    return switch (formula.kind()) {
      case COMPARE -> call((Formula.Compare) formula).map(Call::goal);
      case AND ->
          goals(Formula.conjuncts(formula))
              .map(parts -> constraintsFirst(Goal.TRUE, Goal.and(parts)));
      case OR -> goals(Formula.disjuncts(formula)).map(Goal::or);
      case EXISTS -> {
        Formula.Exists exists = (Formula.Exists) formula;
        yield goal(exists.body()).map(body -> Goal.exists(exists.variables(), body));
      }
      case BOOL, IS, NOT -> Optional.empty();
    };
  }

  private Optional<List<Goal>> goals(List<Formula> formulas) {
    List<Goal> goals = formulas.stream().flatMap(formula -> goal(formula).stream()).toList();
    return goals.size() == formulas.size() ? Optional.of(goals) : Optional.empty();
  }

  private Optional<Call> call(Formula.Compare compare) {
    return Optional.ofNullable(compare.rel() == Formula.Rel.EQ ? calls.get(compare.left()) : null);
  }

  private static Formula withNegationInside(Formula formula) {
    return formula instanceof Formula.Not not ? Simplify.negation(not.operand()) : formula;
  }
}
