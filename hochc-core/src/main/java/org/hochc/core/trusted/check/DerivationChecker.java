package org.hochc.core.trusted.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Checks a derivation by running the program on its values. It does not search. Only a constraint
 * that cannot be evaluated, such as one with a quantifier, goes to the prover.
 */
public final class DerivationChecker {
  /** What the checker makes of a derivation. */
  public sealed interface Result {}

  /**
   * The goal holds.
   *
   * @param values the values of the goal's existential variables
   * @param facts what each step establishes, starting with the goal
   */
  public record Valid(Map<Var, Term> values, List<Fact> facts) implements Result {}

  /** The derivation shows nothing. */
  public record Invalid(String reason) implements Result {}

  /** An atom that holds, and the indices of the facts that it follows from. */
  public record Fact(Goal atom, List<Integer> premises) {}

  private static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Broken(String reason) {
      super(reason, null, false, false);
    }
  }

  /** A body to derive, with the list in which its fact is to be entered as a premise. */
  private record Claim(Goal atom, Goal body, Valuation valuation, List<Integer> supports) {}

  /** A fact whose derivation is complete once only so many claims are open. */
  private record Unfinished(int fact, int othersOpen) {}

  private final Map<Var, LogicProgram.Definition> definitions;
  private final Prover prover;
  private final Iterator<Integer> cases;
  private final Iterator<Term> witnesses;
  private final Map<Var, Term> chosen = new LinkedHashMap<>();
  private final List<Claim> claims = new ArrayList<>();
  private final List<Integer> premises = new ArrayList<>();

  private DerivationChecker(
      Map<Var, LogicProgram.Definition> definitions, Prover prover, Derivation.Step step) {
    this.definitions = definitions;
    this.prover = prover;
    this.cases = step.cases().iterator();
    this.witnesses = step.witnesses().iterator();
  }

  /** Checks a derivation for a program that has no quantifier over relations. */
  public static Result check(LogicProgram program, Derivation derivation, Prover prover) {
    Map<Var, LogicProgram.Definition> definitions = program.byRelation();
    Map<Var, Term> values = new LinkedHashMap<>();
    List<Fact> facts = new ArrayList<>();
    Deque<Claim> open = new ArrayDeque<>();
    Deque<Unfinished> unfinished = new ArrayDeque<>();
    BitSet finished = new BitSet();
    open.push(new Claim(program.goal(), program.goal(), Valuation.EMPTY, new ArrayList<>()));
    try {
      for (Derivation.Step step : derivation.steps()) {
        require(!open.isEmpty(), "a step derives nothing");
        while (!unfinished.isEmpty() && unfinished.element().othersOpen() >= open.size()) {
          finished.set(unfinished.pop().fact());
        }
        Claim claim = open.pop();
        if (step.sameAs().isPresent()) {
          int fact = step.sameAs().getAsInt();
          // An atom that is still being derived may not support itself.
          require(fact >= 0 && finished.get(fact), "an atom is used before it is derived");
          require(isSame(facts.get(fact).atom(), claim.atom()), "another atom was derived");
          claim.supports().add(fact);
          continue;
        }
        unfinished.push(new Unfinished(facts.size(), open.size()));
        DerivationChecker checker = new DerivationChecker(definitions, prover, step);
        checker.holds(claim.body(), claim.valuation(), List.of());
        require(!checker.cases.hasNext() && !checker.witnesses.hasNext(), "a choice is left over");
        if (facts.isEmpty()) {
          values.putAll(checker.chosen);
        }
        claim.supports().add(facts.size());
        facts.add(new Fact(claim.atom(), Collections.unmodifiableList(checker.premises)));
        for (int i = checker.claims.size() - 1; i >= 0; i--) {
          open.push(checker.claims.get(i));
        }
      }
      require(open.isEmpty(), "an atom is not derived");
      return new Valid(values, facts);
    } catch (Broken e) {
      return new Invalid("step " + facts.size() + ": " + e.getMessage());
    }
  }

  /** Relational arguments are shown only in part, so atoms that have one are never the same. */
  private static boolean isSame(Goal derived, Goal claimed) {
    return derived.equals(claimed) && Subgoals.of(claimed).isEmpty();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Broken(otherwise);
    }
  }

  private void holds(Goal goal, Valuation valuation, List<Valuation.Value> arguments) {
    switch (goal.kind()) {
      case CONSTRAINT -> {
        Goal.Constraint constraint = (Goal.Constraint) goal;
        require(isTrue(constraint.formula(), valuation), "a constraint is not true");
      }
      case AND ->
          ((Goal.And) goal).operands().forEach(operand -> holds(operand, valuation, List.of()));
      case OR -> {
        Goal.Or or = (Goal.Or) goal;
        int index = cases.hasNext() ? cases.next() : -1;
        require(index >= 0 && index < or.operands().size(), "no disjunct is chosen");
        holds(or.operands().get(index), valuation, List.of());
      }
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        holds(
            exists.body(),
            valuation.with(
                exists.variables(), exists.variables().stream().map(this::witness).toList()),
            List.of());
      }
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        int taken = lambda.parameters().size();
        holds(
            lambda.body(),
            valuation.with(lambda.parameters(), arguments.subList(0, taken)),
            arguments.subList(taken, arguments.size()));
      }
      case APPLY -> {
        Goal.Apply apply = (Goal.Apply) goal;
        Stream<Valuation.Value> own = apply.arguments().stream().map(valuation::of);
        holds(apply.head(), valuation, Stream.concat(own, arguments.stream()).toList());
      }
      case REF -> {
        Goal.Ref ref = (Goal.Ref) goal;
        valuation
            .closure(ref.variable())
            .ifPresentOrElse(
                closure -> holds(closure.term(), closure.valuation(), arguments),
                () -> claim(ref.variable(), arguments));
      }
      case GUARDED -> throw Subgoals.guardLeft(goal);
    }
  }

  private boolean isTrue(Formula formula, Valuation valuation) {
    return Evaluation.with(valuation.evaluated())
        .truth(formula)
        .orElseGet(
            () ->
                prover.check(Formula.not(Substitution.of(valuation.individuals()).apply(formula)))
                    == Prover.Status.UNSAT);
  }

  private Valuation.Value witness(Var variable) {
    require(witnesses.hasNext(), "a witness is missing");
    Term value = witnesses.next();
    require(isValue(value, variable.sort()), "a witness is no value of its sort");
    chosen.put(variable, value);
    return new Valuation.Individual(value);
  }

  private static boolean isValue(Term term, Sort sort) {
    return term.sort().equals(sort)
        && switch (term.kind()) {
          case NUM -> true;
          case CONSTRUCT -> {
            Term.Construct construct = (Term.Construct) term;
            List<Sort.Individual> sorts = construct.constructor().fields();
            yield sorts.size() == construct.fields().size()
                && IntStream.range(0, sorts.size())
                    .allMatch(i -> isValue(construct.fields().get(i), sorts.get(i)));
          }
          case VAR, ARITH, ITE, SELECT, SIZE -> false;
        };
  }

  private void claim(Var relation, List<Valuation.Value> arguments) {
    LogicProgram.Definition definition = Objects.requireNonNull(definitions.get(relation));
    Goal atom = Goal.call(relation, arguments.stream().map(Valuation.Value::shown).toList());
    claims.add(
        new Claim(
            atom,
            definition.body(),
            Valuation.EMPTY.with(definition.parameters(), arguments),
            premises));
  }
}
