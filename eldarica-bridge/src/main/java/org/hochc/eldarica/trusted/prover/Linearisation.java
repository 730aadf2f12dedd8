package org.hochc.eldarica.trusted.prover;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Decides formulas with products of variables by linear means. Each product is an unknown, and a
 * model that gets one wrong is ruled out by facts about multiplication, for a few rounds. Princess
 * is strong on polynomial equations but often diverges on inequalities, which this settles.
 */
final class Linearisation implements Shortcut {
  private static final int MOST_ROUNDS = 10;
  private static final int MOST_PRODUCTS = 24;
  private static final int MOST_CONSTANTS = 6;
  private static final int MOST_DIVISOR_BITS = 3;
  private static final int MOST_SHIFT_BITS = 2;

  private final Shortcut linear;

  Linearisation(Shortcut linear) {
    this.linear = linear;
  }

  @Override
  public Answer decide(Formula formula, Duration limit) {
    if (!Subterms.any(formula, Linearisation::multiplies)) {
      return Answer.UNKNOWN;
    }
    Formula open = Quantifiers.opened(formula);
    if (Quantifiers.any(open) || Subterms.any(open, term -> !term.sort().equals(Sort.INT))) {
      return Answer.UNKNOWN;
    }
    Products split = new Products(open);
    List<Product> products = split.all();
    List<Formula> known = new ArrayList<>(List.of(split.linearPart()));
    products.forEach(product -> known.add(product.bounds()));
    Set<BigInteger> constants = new LinkedHashSet<>();
    Set<BigInteger> divisors = new LinkedHashSet<>();
    Subterms.forEach(
        open,
        term -> {
          if (term instanceof Term.Num number && constants.size() < MOST_CONSTANTS) {
            constants.add(number.value());
          } else if (term instanceof Term.Arith a
              && (a.op() == Term.Op.DIV || a.op() == Term.Op.MOD)
              && a.right() instanceof Term.Num divisor
              && divisor.value().signum() > 0
              && divisor.value().bitLength() <= MOST_DIVISOR_BITS) {
            divisors.add(divisor.value());
          }
        });
    for (int round = 0; round < MOST_ROUNDS && products.size() <= MOST_PRODUCTS; round++) {
      Answer answer = linear.decide(Formula.and(known), limit);
      if (answer.status() != Prover.Status.SAT) {
        return answer;
      }
      Answer exact =
          linear.decide(Formula.and(split.linearPart(), pinned(products, answer.model())), limit);
      Map<Var, Term> model = new HashMap<>(exact.model());
      FreeVariables.of(open).forEach(variable -> model.putIfAbsent(variable, Term.of(0)));
      if (Evaluation.with(model).truth(open).orElse(false)) {
        return new Answer(Prover.Status.SAT, model);
      }
      List<Formula> lemmas = lemmas(products, constants, answer.model());
      divisors.forEach(divisor -> lemmas.addAll(remainders(products, divisor, answer.model())));
      lemmas.removeIf(lemma -> Evaluation.with(answer.model()).truth(lemma).orElse(true));
      known.addAll(lemmas);
    }
    return Answer.UNKNOWN;
  }

  /** Whether a term is a product, a quotient or a remainder that is not linear. */
  static boolean multiplies(Term term) {
    return term instanceof Term.Arith a
        && switch (a.op()) {
          case ADD, SUB -> false;
          case MUL -> !(a.left() instanceof Term.Num || a.right() instanceof Term.Num);
          case DIV, MOD ->
              !(a.right() instanceof Term.Num divisor && divisor.value().signum() != 0);
        };
  }

  /** The products exactly, where each variable that is a left factor keeps its value. */
  private static Formula pinned(List<Product> products, Map<Var, Term> model) {
    List<Formula> equations = new ArrayList<>();
    for (Product product : products) {
      Product rest = product.around(valueOf(product.left(), model), ZERO);
      equations.add(rest.left().compare(Formula.Rel.EQ));
      equations.add(rest.value().compare(Formula.Rel.EQ));
    }
    return Formula.and(equations);
  }

  /** Facts that the model may break: about its own factors, the formula's constants, and pairs. */
  private static List<Formula> lemmas(
      List<Product> products, Set<BigInteger> constants, Map<Var, Term> model) {
    List<Formula> facts = new ArrayList<>();
    for (Product product : products) {
      BigInteger a = valueOf(product.left(), model);
      BigInteger b = valueOf(product.right(), model);
      facts.add(product.around(a, ZERO).bounds());
      facts.add(product.around(ZERO, b).bounds());
      facts.add(product.around(a, b).bounds());
      for (BigInteger constant : constants) {
        facts.add(product.around(constant, ZERO).bounds());
        facts.add(product.around(ZERO, constant).bounds());
      }
      for (Product other : products) {
        if (!other.equals(product)) {
          other.forms().forEach(form -> facts.addAll(comparisons(product, form, model)));
        }
      }
    }
    return facts;
  }

  /** What each product leaves over, where its left factor leaves what it does in the model. */
  private static List<Formula> remainders(
      List<Product> products, BigInteger divisor, Map<Var, Term> model) {
    return products.stream()
        .map(p -> p.around(valueOf(p.left(), model).mod(divisor), ZERO).divisibility(divisor))
        .toList();
  }

  private static List<Formula> comparisons(Product product, Product other, Map<Var, Term> model) {
    BigInteger a = valueOf(product.left().minus(other.left()), model);
    BigInteger b = valueOf(product.right().minus(other.right()), model);
    List<Formula> facts = new ArrayList<>();
    if (b.signum() == 0) {
      facts.add(product.monotonicity(other));
    }
    if (a.signum() == 0) {
      facts.add(product.swapped().monotonicity(other.swapped()));
    }
    if (Math.max(a.bitLength(), b.bitLength()) <= MOST_SHIFT_BITS) {
      facts.add(product.shift(other, a, b));
    }
    return facts;
  }

  private static BigInteger valueOf(Linear sum, Map<Var, Term> model) {
    return Evaluation.with(model).value(sum.toTerm()).orElse(Term.of(0)) instanceof Term.Num number
        ? number.value()
        : ZERO;
  }
}
