package org.hochc.eldarica.trusted.prover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A formula of linear integer arithmetic as clauses (by Tseitin's encoding) over propositions, each
 * of which stands for an inequality or for a conjunction of others. Literal {@code 2p} says that
 * proposition p holds, and {@code 2p + 1} that it does not.
 *
 * <p>A conditional or a quotient becomes a new variable. Both are total, so the clauses that define
 * it lose no model of the formula.
 */
public final class Circuit {
  /** The formula has data, a product or a quantifier. */
  public static final class NotLinear extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotLinear() {
      super(null, null, false, false);
    }
  }

  private static final int TRUE = 0;

  private final List<int[]> clauses = new ArrayList<>();

  /** By literal, the inequality that it says, if it says one. */
  private final List<@Nullable Row> meanings = new ArrayList<>();

  /** The literals that say {@code sum + constant ≥ 0}, by sum and then by constant. */
  private final Map<Row, NavigableMap<Long, Integer>> inequalities = new HashMap<>();

  private final Map<List<Integer>, Integer> conjunctions = new HashMap<>();
  private final Map<Var, Row> variables = new HashMap<>();
  private final Map<Term, Row> named = new HashMap<>();
  private int variableCount;

  /**
   * @throws NotLinear if the formula is of another kind
   * @throws ArithmeticException if a number needs more than 64 bits
   */
  public Circuit(Formula formula) {
    clause(proposition(null, null));
    require(formula);
  }

  public static int not(int literal) {
    return literal ^ 1;
  }

  public int clauseCount() {
    return clauses.size();
  }

  /** A copy of the literals of a clause. */
  public int[] clauseAt(int index) {
    return clauses.get(index).clone();
  }

  public int literalCount() {
    return meanings.size();
  }

  public int variableCount() {
    return variableCount;
  }

  public @Nullable Row meaning(int literal) {
    return meanings.get(literal);
  }

  /** The values of the formula's variables, given those of the numbered ones. */
  public Map<Var, Term> model(long[] values) {
    Map<Var, Term> model = new HashMap<>();
    variables.forEach((variable, row) -> model.put(variable, Term.of(row.at(values))));
    return model;
  }

  private void clause(int... literals) {
    clauses.add(literals);
  }

  private int proposition(@Nullable Row holds, @Nullable Row fails) {
    meanings.add(holds);
    meanings.add(fails);
    return meanings.size() - 2;
  }

  private void require(Formula formula) {
    switch (formula.kind()) {
      case AND -> Subformulas.of(formula).forEach(this::require);
      case OR -> clause(operands(formula));
      case BOOL, COMPARE, IS, NOT, EXISTS -> clause(literal(formula));
    }
  }

  private int literal(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> ((Formula.Bool) formula).value() ? TRUE : not(TRUE);
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield compare(sum(c.left()).minus(sum(c.right())), c.rel());
      }
      case NOT -> not(literal(((Formula.Not) formula).operand()));
      case AND -> all(operands(formula));
      case OR -> not(all(negations(operands(formula))));
      case IS, EXISTS -> throw new NotLinear();
    };
  }

  private int[] operands(Formula formula) {
    List<Formula> operands = Subformulas.of(formula);
    int[] literals = new int[operands.size()];
    Arrays.setAll(literals, i -> literal(operands.get(i)));
    return literals;
  }

  public static int[] negations(int[] literals) {
    int[] negations = new int[literals.length];
    Arrays.setAll(negations, i -> not(literals[i]));
    return negations;
  }

  private int all(int... literals) {
    List<Integer> key = new ArrayList<>(literals.length);
    for (int literal : literals) {
      key.add(literal);
    }
    return conjunctions.computeIfAbsent(key, k -> gate(literals));
  }

  private int gate(int[] literals) {
    int gate = proposition(null, null);
    for (int literal : literals) {
      clause(not(gate), literal);
    }
    int[] converse = Arrays.copyOf(negations(literals), literals.length + 1);
    converse[literals.length] = gate;
    clause(converse);
    return gate;
  }

  /** The literal for {@code difference rel 0}. */
  private int compare(Row difference, Formula.Rel rel) {
    return switch (rel) {
      case GE -> atLeastZero(difference);
      case GT -> atLeastZero(difference.plus(-1));
      case EQ -> all(compare(difference, Formula.Rel.GE), compare(difference, Formula.Rel.LE));
      case LT, LE, NE -> not(compare(difference, rel.negated()));
    };
  }

  /** An inequality and its negation share a proposition. */
  private int atLeastZero(Row sum) {
    if (sum.isConstant()) {
      return sum.constant() >= 0 ? TRUE : not(TRUE);
    }
    Row row = sum.tightened();
    if (row.lastFactor() < 0) {
      return not(atLeastZero(row.negation()));
    }
    NavigableMap<Long, Integer> parallel =
        inequalities.computeIfAbsent(
            row.plus(Math.negateExact(row.constant())), r -> new TreeMap<>());
    return parallel.computeIfAbsent(row.constant(), constant -> inequality(row, parallel));
  }

  /** It follows from the one on the same sum with the next smaller constant, and so on up. */
  private int inequality(Row row, NavigableMap<Long, Integer> parallel) {
    int literal = proposition(row, row.negation());
    Map.Entry<Long, Integer> stronger = parallel.lowerEntry(row.constant());
    Map.Entry<Long, Integer> weaker = parallel.higherEntry(row.constant());
    if (stronger != null) {
      clause(not(stronger.getValue()), literal);
    }
    if (weaker != null) {
      clause(not(literal), weaker.getValue());
    }
    return literal;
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
    return variables.computeIfAbsent(variable, v -> Row.variable(variableCount++));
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
      quotient = Row.variable(variableCount++);
      named.put(key, quotient);
      Row remainder = x.minus(quotient.times(divisor));
      clause(compare(remainder, Formula.Rel.GE));
      clause(compare(remainder.plus(-Math.absExact(divisor)), Formula.Rel.LT));
    }
    return quotient;
  }

  private Row conditional(Term.Ite ite) {
    Row value = named.get(ite);
    if (value == null) {
      int condition = literal(ite.condition());
      Row then = sum(ite.then());
      Row otherwise = sum(ite.otherwise());
      value = Row.variable(variableCount++);
      named.put(ite, value);
      clause(not(condition), compare(value.minus(then), Formula.Rel.EQ));
      clause(condition, compare(value.minus(otherwise), Formula.Rel.EQ));
    }
    return value;
  }
}
