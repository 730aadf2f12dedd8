package org.hochc.eldarica.prover;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Writes a formula of linear integer arithmetic as a {@link Case} that is satisfiable exactly where
 * it holds. A conditional or a quotient becomes a new variable. Both are total, so the variable's
 * definition stands outside every choice.
 */
final class CaseWriter {
  /** The formula has data, a product or a universal quantifier. */
  static final class NotLinear extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotLinear() {
      super(null, null, false, false);
    }
  }

  private final Case whole = new Case();
  private final Map<Var, Row> variables = new HashMap<>();
  private final Map<Term, Row> named = new HashMap<>();
  private int count;
  private int comparisons;

  /**
   * @throws NotLinear if the formula is of another kind
   * @throws ArithmeticException if a number needs more than 64 bits
   */
  CaseWriter(Formula formula) {
    add(formula, true, whole);
  }

  Case whole() {
    return whole;
  }

  int variableCount() {
    return count;
  }

  int comparisons() {
    return comparisons;
  }

  /** The values of the formula's variables, given those of the numbered ones. */
  Map<Var, Term> model(long[] values) {
    Map<Var, Term> model = new HashMap<>();
    variables.forEach((variable, row) -> model.put(variable, Term.of(row.at(values))));
    return model;
  }

  /** Adds to a case that the formula has this truth value. */
  private void add(Formula formula, boolean truth, Case into) {
    switch (formula.kind()) {
      case BOOL -> into.rows().add(Row.of(((Formula.Bool) formula).value() == truth ? 0 : -1));
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        compare(sum(c.left()).minus(sum(c.right())), truth ? c.rel() : c.rel().negated(), into);
      }
      case NOT -> add(((Formula.Not) formula).operand(), !truth, into);
      case AND -> connect(((Formula.And) formula).operands(), truth, truth, into);
      case OR -> connect(((Formula.Or) formula).operands(), truth, !truth, into);
      case IS, EXISTS -> throw new NotLinear();
    }
  }

  private void connect(List<Formula> operands, boolean truth, boolean all, Case into) {
    List<Case> cases = new ArrayList<>();
    for (Formula operand : operands) {
      Case target = all ? into : new Case();
      add(operand, truth, target);
      cases.add(target);
    }
    if (!all) {
      into.choices().add(new Case.Choice(cases));
    }
  }

  /** Adds {@code difference rel 0}. */
  private Case compare(Row difference, Formula.Rel rel, Case into) {
    comparisons++;
    switch (rel) {
      case GE -> into.rows().add(difference.tightened());
      case GT -> into.rows().add(difference.plus(-1).tightened());
      case LE -> into.rows().add(difference.times(-1).tightened());
      case LT -> into.rows().add(difference.times(-1).plus(-1).tightened());
      case EQ -> compare(difference, Formula.Rel.LE, compare(difference, Formula.Rel.GE, into));
      case NE ->
          choose(
              compare(difference, Formula.Rel.GT, new Case()),
              compare(difference, Formula.Rel.LT, new Case()),
              into);
    }
    return into;
  }

  private static void choose(Case one, Case other, Case into) {
    into.choices().add(new Case.Choice(List.of(one, other)));
  }

  private Row sum(Term term) {
    return switch (term.kind()) {
      case VAR -> variable((Var) term);
      case NUM -> Row.of(((Term.Num) term).value().longValueExact());
      case ARITH -> arithmetic((Term.Arith) term);
      case ITE -> conditional((Term.Ite) term);
      case CONSTRUCT, SELECT, SIZE -> throw new NotLinear();
    };
  }

  private Row variable(Var variable) {
    if (variable.sort().kind() != Sort.Kind.INT) {
      throw new NotLinear();
    }
    return variables.computeIfAbsent(variable, v -> Row.variable(count++));
  }

  private Row arithmetic(Term.Arith term) {
    Row x = sum(term.left());
    Row y = sum(term.right());
    return switch (term.op()) {
      case ADD -> Row.combine(1, x, 1, y);
      case SUB -> x.minus(y);
      case MUL -> x.isConstant() ? y.times(x.constant()) : x.times(number(y));
      case DIV -> quotient(term.left(), x, number(y));
      case MOD -> x.minus(quotient(term.left(), x, number(y)).times(number(y)));
    };
  }

  private static long number(Row row) {
    if (!row.isConstant()) {
      throw new NotLinear();
    }
    return row.constant();
  }

  /** The {@code q} with {@code 0 ≤ x - q·divisor < |divisor|}, or zero if the divisor is. */
  private Row quotient(Term dividend, Row x, long divisor) {
    Term key = new Term.Arith(Term.Op.DIV, dividend, Term.of(divisor));
    Row quotient = divisor == 0 ? Row.of(0) : named.get(key);
    if (quotient == null) {
      quotient = Row.variable(count++);
      named.put(key, quotient);
      Row remainder = x.minus(quotient.times(divisor));
      compare(remainder, Formula.Rel.GE, whole);
      compare(remainder.plus(-Math.absExact(divisor)), Formula.Rel.LT, whole);
    }
    return quotient;
  }

  private Row conditional(Term.Ite ite) {
    Row value = named.get(ite);
    if (value == null) {
      Case then = new Case();
      Case otherwise = new Case();
      add(ite.condition(), true, then);
      add(ite.condition(), false, otherwise);
      Row first = sum(ite.then());
      Row second = sum(ite.otherwise());
      value = Row.variable(count++);
      named.put(ite, value);
      choose(
          compare(value.minus(first), Formula.Rel.EQ, then),
          compare(value.minus(second), Formula.Rel.EQ, otherwise),
          whole);
    }
    return value;
  }
}
