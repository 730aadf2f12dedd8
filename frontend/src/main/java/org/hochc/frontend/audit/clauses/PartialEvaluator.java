package org.hochc.frontend.audit.clauses;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Substitutes for the variables of a constraint, and works out all of it that is then known.
 *
 * @param facts comparisons that are known to hold
 */
record PartialEvaluator(Function<Var, Term> values, Set<Formula> facts) {
  /** Whether a simplified term has no variable. */
  static boolean isValue(Term term) {
    return term instanceof Term.Num
        || (term instanceof Term.Construct built
            && built.fields().stream().allMatch(PartialEvaluator::isValue));
  }

  Term of(Term term) {
    return switch (term.kind()) {
      case VAR -> values.apply((Var) term);
      case NUM -> term;
      case ARITH -> {
        Term.Arith arith = (Term.Arith) term;
        yield Term.arith(arith.op(), of(arith.left()), of(arith.right()));
      }
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        Formula test = of(ite.condition());
        yield test instanceof Formula.Bool known
            ? of(known.value() ? ite.then() : ite.otherwise())
            : Term.ite(test, of(ite.then()), of(ite.otherwise()));
      }
      case CONSTRUCT -> {
        Term.Construct built = (Term.Construct) term;
        yield new Term.Construct(
            built.constructor(), built.fields().stream().map(this::of).toList());
      }
      case SELECT, SIZE -> throw new IllegalArgumentException("only solvers make " + term);
    };
  }

  Formula of(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> formula;
      case COMPARE -> {
        Formula.Compare comparison = (Formula.Compare) formula;
        yield compare(comparison.rel(), of(comparison.left()), of(comparison.right()));
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        Term subject = of(is.of());
        yield subject instanceof Term.Construct built
            ? Formula.of(built.constructor().equals(is.constructor()))
            : new Formula.Is(is.constructor(), subject);
      }
      case NOT -> negation(of(((Formula.Not) formula).operand()));
      case AND -> connective(((Formula.And) formula).operands(), Formula.FALSE);
      case OR -> connective(((Formula.Or) formula).operands(), Formula.TRUE);
      case EXISTS -> throw new IllegalArgumentException("no view has a quantifier in a constraint");
    };
  }

  /** The negation, taken inwards so that a conjunction can be split. */
  private static Formula negation(Formula formula) {
    return formula instanceof Formula.Or or
        ? Formula.and(or.operands().stream().map(PartialEvaluator::negation).toList())
        : Formula.not(formula);
  }

  private Formula connective(List<Formula> operands, Formula decisive) {
    List<Formula> left = new ArrayList<>();
    for (Formula operand : operands) {
      Formula simple = of(operand);
      if (simple.equals(decisive)) {
        return decisive;
      }
      left.add(simple);
    }
    return decisive.equals(Formula.TRUE) ? Formula.or(left) : Formula.and(left);
  }

  private Formula compare(Formula.Rel rel, Term left, Term right) {
    if (left instanceof Term.Construct a && right instanceof Term.Construct b) {
      Formula same =
          !a.constructor().equals(b.constructor())
              ? Formula.FALSE
              : Formula.and(
                  IntStream.range(0, a.fields().size())
                      .mapToObj(i -> compare(Formula.Rel.EQ, a.fields().get(i), b.fields().get(i)))
                      .toList());
      return rel == Formula.Rel.EQ ? same : Formula.not(same);
    }
    if (left instanceof Term.Ite ite
        && ite.then() instanceof Term.Num
        && right instanceof Term.Num) {
      Formula otherwise = compare(rel, ite.otherwise(), right);
      return compare(rel, ite.then(), right).equals(Formula.TRUE)
          ? Formula.or(ite.condition(), otherwise)
          : Formula.and(negation(ite.condition()), otherwise);
    }
    Formula atom = Formula.compare(rel, left, right);
    if (atom instanceof Formula.Bool || facts.isEmpty()) {
      return atom;
    }
    return facts.contains(atom)
        ? Formula.TRUE
        : facts.contains(Formula.not(atom)) ? Formula.FALSE : atom;
  }
}
