package org.hochc.eldarica.trusted.prover;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Formula.Rel;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * A formula over integers, without quantifiers, as a linear one and the products that it leaves
 * out. Small products are multiplied out, so that equal polynomials become equal sums.
 */
final class Products {
  private static final int MOST_MONOMIALS = 16;
  private static final int HIGHEST_DEGREE = 4;

  private final Set<Product> products = new LinkedHashSet<>();
  private final List<Formula> conjuncts = new ArrayList<>();
  private final Map<Term, Var> names = new HashMap<>();
  private final Map<List<Linear>, Var> quotients = new HashMap<>();
  private final Map<List<Var>, Var> monomials = new HashMap<>();
  private final Map<Var, List<Var>> factors = new HashMap<>();

  Products(Formula formula) {
    Formula rest = linear(formula);
    conjuncts.add(rest);
  }

  /** With all the products, it is satisfiable just if the first formula is. */
  Formula linearPart() {
    return Formula.and(conjuncts);
  }

  List<Product> all() {
    return List.copyOf(products);
  }

  private Formula linear(Formula formula) {
    return switch (formula.kind()) {
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield sum(c.left()).minus(sum(c.right())).compare(c.rel());
      }
      case BOOL, NOT, AND, OR -> Subformulas.map(formula, this::linear);
      case IS, EXISTS -> throw new IllegalArgumentException("not plain arithmetic: " + formula);
    };
  }

  /** The term as a sum of multiples of variables. */
  private Linear sum(Term term) {
    return switch (term.kind()) {
      case VAR, NUM -> Linear.of(term);
      case ARITH -> arithmetic((Term.Arith) term);
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        yield named(
            Term.ite(
                linear(ite.condition()), sum(ite.then()).toTerm(), sum(ite.otherwise()).toTerm()));
      }
      case CONSTRUCT, SELECT, SIZE -> throw new IllegalArgumentException("not arithmetic: " + term);
    };
  }

  private Linear arithmetic(Term.Arith a) {
    Linear x = sum(a.left());
    Linear y = sum(a.right());
    return switch (a.op()) {
      case ADD -> x.plus(y);
      case SUB -> x.minus(y);
      case MUL -> product(x, y);
      case DIV -> quotient(x, y);
      case MOD -> x.minus(product(y, quotient(x, y)));
    };
  }

  private Linear named(Term term) {
    Var name = names.get(term);
    if (name == null) {
      name = Var.integer("named");
      names.put(term, name);
      conjuncts.add(Formula.equal(name, term));
    }
    return Linear.of(name);
  }

  /** The Euclidean quotient, which is zero if the divisor is. */
  private Linear quotient(Linear x, Linear y) {
    Var quotient = quotients.get(List.of(x, y));
    if (quotient == null) {
      quotient = Var.integer("quotient");
      quotients.put(List.of(x, y), quotient);
      Linear rest = x.minus(product(y, Linear.of(quotient)));
      conjuncts.add(
          Formula.or(
              Formula.and(y.compare(Rel.EQ), Linear.of(quotient).compare(Rel.EQ)),
              Formula.and(
                  rest.compare(Rel.GE),
                  Formula.or(rest.minus(y).compare(Rel.LT), rest.plus(y).compare(Rel.LT)))));
    }
    return Linear.of(quotient);
  }

  private Linear product(Linear x, Linear y) {
    if (x.isConstant() || y.isConstant()) {
      return x.isConstant() ? y.times(x.constant()) : x.times(y.constant());
    }
    boolean small =
        x.coefficients().size() * y.coefficients().size() <= MOST_MONOMIALS
            && degree(x) + degree(y) <= HIGHEST_DEGREE;
    Linear value = small ? multipliedOut(x, y) : Linear.of(Var.integer("product"));
    products.add(new Product(x, y, value));
    return value;
  }

  private Linear multipliedOut(Linear x, Linear y) {
    Linear value = y.times(x.constant());
    for (Map.Entry<Term, BigInteger> left : x.coefficients().entrySet()) {
      Linear row = Linear.of(left.getKey()).times(y.constant());
      for (Map.Entry<Term, BigInteger> right : y.coefficients().entrySet()) {
        List<Var> both =
            Stream.of(left.getKey(), right.getKey())
                .flatMap(v -> factorsOf(v).stream())
                .sorted(Var.BY_AGE)
                .toList();
        row = row.plus(monomial(both).times(right.getValue()));
      }
      value = value.plus(row.times(left.getValue()));
    }
    return value;
  }

  private Linear monomial(List<Var> variables) {
    Var name = variables.size() == 1 ? variables.get(0) : monomials.get(variables);
    if (name == null) {
      name = Var.integer("monomial");
      monomials.put(variables, name);
      factors.put(name, variables);
      products.add(
          new Product(
              Linear.of(variables.get(0)),
              monomial(variables.subList(1, variables.size())),
              Linear.of(name)));
    }
    return Linear.of(name);
  }

  private List<Var> factorsOf(Term variable) {
    return factors.getOrDefault((Var) variable, List.of((Var) variable));
  }

  private int degree(Linear sum) {
    return sum.coefficients().keySet().stream().mapToInt(v -> factorsOf(v).size()).max().orElse(0);
  }
}
