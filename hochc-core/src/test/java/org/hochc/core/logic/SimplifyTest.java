package org.hochc.core.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hochc.core.logic.Formula.Rel;
import org.junit.jupiter.api.Test;

class SimplifyTest {
  private static final Var X = Var.integer("x");
  private static final Var Y = Var.integer("y");

  @Provide
  Arbitrary<Formula> formulas() {
    return formulas(3);
  }

  private static Arbitrary<Formula> formulas(int depth) {
    Arbitrary<Formula> comparisons =
        Combinators.combine(Arbitraries.of(Rel.class), terms(depth), terms(depth / 2))
            .as(Formula.Compare::new);
    if (depth == 0) {
      return comparisons;
    }
    Arbitrary<List<Formula>> operands = formulas(depth - 1).list().ofMinSize(2).ofMaxSize(3);
    return Arbitraries.oneOf(
        comparisons,
        operands.<Formula>map(Formula.And::new),
        operands.<Formula>map(Formula.Or::new),
        formulas(depth - 1).<Formula>map(Formula.Not::new));
  }

  private static Arbitrary<Term> terms(int depth) {
    Arbitrary<Term> leaves =
        Arbitraries.oneOf(
            Arbitraries.<Term>of(X, Y), Arbitraries.integers().between(-3, 3).map(Term::of));
    if (depth == 0) {
      return leaves;
    }
    Arbitrary<Term> smaller = terms(depth - 1);
    return Arbitraries.oneOf(
        leaves,
        Combinators.combine(Arbitraries.of(Term.Op.class), smaller, smaller)
            .<Term>as(Term.Arith::new),
        Combinators.combine(formulas(0), smaller, leaves).<Term>as(Term.Ite::new));
  }

  private static Stream<Evaluation> grid() {
    return IntStream.range(0, 81)
        .mapToObj(i -> Evaluation.with(Map.of(X, Term.of(i / 9 - 4), Y, Term.of(i % 9 - 4))));
  }

  @Property(seed = "1", tries = 2000)
  void keepsTheMeaning(@ForAll("formulas") Formula formula) {
    Formula simple = Simplify.formula(formula);
    grid()
        .forEach(
            at -> assertEquals(at.truth(formula).orElseThrow(), at.truth(simple).orElseThrow()));
  }

  @Property(seed = "1", tries = 1000)
  void keepsTheMeaningWhereTheContextHolds(
      @ForAll("formulas") Formula context, @ForAll("formulas") Formula formula) {
    Formula simple = Simplify.assuming(context, formula);
    grid()
        .filter(at -> at.truth(context).orElseThrow())
        .forEach(at -> assertEquals(at.truth(formula), at.truth(simple)));
  }

  @Test
  void boundsThatMeetBecomeAnEquation() {
    assertEquals(
        Formula.equal(Y, X),
        Simplify.formula(
            Formula.and(
                Formula.compare(Rel.LE, X, Y), Formula.compare(Rel.LT, Y, X.plus(Term.of(1))))));
  }

  @Test
  void aDisjunctIsWeighedAgainstItsContext() {
    Formula positive = Formula.compare(Rel.GT, X, Term.of(0));
    Formula zero = Formula.equal(Y, Term.of(0));
    assertEquals(
        Formula.and(positive, zero),
        Simplify.formula(
            Formula.and(positive, Formula.or(Formula.compare(Rel.LT, X, Term.of(0)), zero))));
  }

  @Test
  void divisionIsEuclideanAndTotal() {
    assertEquals(Term.of(-4), Term.arith(Term.Op.DIV, Term.of(-7), Term.of(2)));
    assertEquals(Term.of(1), Term.arith(Term.Op.MOD, Term.of(-7), Term.of(-2)));
    assertEquals(Term.of(0), Term.arith(Term.Op.DIV, Term.of(5), Term.of(0)));
    assertEquals(Term.of(5), Term.arith(Term.Op.MOD, Term.of(5), Term.of(0)));
  }

  @Test
  void aMatchWithMoreHolesThanAScopeInheritsKeepsItsMeaning() {
    Var subject = Var.integer("subject");
    Formula arms = Formula.equal(subject, Term.of(6));
    for (int arm = 40; arm >= 0; arm--) {
      Formula test = Formula.equal(subject, Term.of(3L * arm));
      arms =
          Formula.or(
              Formula.and(test, Formula.of(arm % 2 == 1)),
              Formula.and(
                  Formula.not(test),
                  Formula.or(arms, Formula.equal(subject, Term.of(3L * arm + 1)))));
    }
    Formula simplified = Simplify.formula(arms);
    for (int value = -1; value < 125; value++) {
      Evaluation at = Evaluation.with(List.of(subject), List.of(Term.of(value)));
      assertEquals(at.truth(arms), at.truth(simplified));
    }
  }
}
