package org.hochc.eldarica.trusted.princess;

import ap.basetypes.IdealInt;
import ap.parser.IBinFormula;
import ap.parser.IBinJunctor;
import ap.parser.IBoolLit;
import ap.parser.IConstant;
import ap.parser.IExpression;
import ap.parser.IFormula;
import ap.parser.IFunApp;
import ap.parser.IFunction;
import ap.parser.IIntLit;
import ap.parser.INot;
import ap.parser.IPlus;
import ap.parser.ITerm;
import ap.parser.ITimes;
import ap.terfor.ConstantTerm;
import ap.terfor.conjunctions.Quantifier;
import ap.theories.nia.GroebnerMultiplication$;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Translates constraints for Princess. A conditional, a quotient, a remainder or an existential
 * variable becomes a new constant, so the result is satisfiable exactly where the constraint holds.
 * These operations are total, so a constant's definition may be stated outside any negation.
 */
public final class FormulaWriter {
  private record Division(ITerm quotient, ITerm remainder) {}

  private final DataTheory data;
  private final Function<Var, ConstantTerm> free;
  private final Map<Var, ConstantTerm> bound = new HashMap<>();
  private final List<ConstantTerm> locals = new ArrayList<>();
  private final List<IFormula> definitions = new ArrayList<>();
  private final Map<Term, ITerm> conditionals = new HashMap<>();
  private final Map<List<Term>, Division> divisions = new HashMap<>();

  public FormulaWriter(DataTheory data, Function<Var, ConstantTerm> free) {
    this.data = data;
    this.free = free;
  }

  /** The formula, with the definitions that it and the terms translated before it need. */
  public IFormula constraint(Formula formula) {
    IFormula translated = formula(formula, true);
    definitions.add(translated);
    return connect(definitions, IBinJunctor.And());
  }

  /** The constants that were made for this translation. */
  List<ConstantTerm> locals() {
    return locals;
  }

  private ConstantTerm local(Sort sort) {
    ConstantTerm constant = data.sort(sort).newConstant("t" + locals.size());
    locals.add(constant);
    return constant;
  }

  /** A formula is positive if nothing negates it. */
  private IFormula formula(Formula formula, boolean positive) {
    return switch (formula.kind()) {
      case BOOL -> new IBoolLit(((Formula.Bool) formula).value());
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield compare(c.rel(), term(c.left()), term(c.right()));
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        yield data.adt().hasCtor(term(is.of()), data.number(is.constructor()));
      }
      case NOT -> new INot(formula(((Formula.Not) formula).operand(), false));
      case AND ->
          connect(formulas(((Formula.And) formula).operands(), positive), IBinJunctor.And());
      case OR -> connect(formulas(((Formula.Or) formula).operands(), positive), IBinJunctor.Or());
      case EXISTS -> {
        Formula.Exists e = (Formula.Exists) formula;
        if (positive) {
          yield opened(e);
        }
        FormulaWriter inner = new FormulaWriter(data, this::constant);
        IFormula body = inner.constraint(e);
        yield IExpression.quanConsts(Quantifier.EX$.MODULE$, Scala.list(inner.locals), body);
      }
    };
  }

  private List<IFormula> formulas(List<Formula> operands, boolean positive) {
    List<IFormula> translated = new ArrayList<>();
    for (Formula operand : operands) {
      translated.add(formula(operand, positive));
    }
    return translated;
  }

  private IFormula opened(Formula.Exists exists) {
    List<Var> fresh = Var.fresh(exists.variables());
    fresh.forEach(variable -> bound.put(variable, local(variable.sort())));
    return formula(Substitution.of(exists.variables(), fresh).apply(exists.body()), true);
  }

  /** A balanced tree, so that a long conjunction needs little stack. */
  private static IFormula connect(List<IFormula> operands, scala.Enumeration.Value connective) {
    if (operands.size() <= 1) {
      return operands.isEmpty()
          ? new IBoolLit(connective.equals(IBinJunctor.And()))
          : operands.get(0);
    }
    int middle = operands.size() / 2;
    return new IBinFormula(
        connective,
        connect(operands.subList(0, middle), connective),
        connect(operands.subList(middle, operands.size()), connective));
  }

  private static IFormula compare(Formula.Rel rel, ITerm left, ITerm right) {
    return switch (rel) {
      case EQ -> left.$eq$eq$eq(right);
      case NE -> left.$eq$div$eq(right);
      case LT -> left.$less(right);
      case LE -> left.$less$eq(right);
      case GT -> left.$greater(right);
      case GE -> left.$greater$eq(right);
    };
  }

  private ConstantTerm constant(Var variable) {
    ConstantTerm constant = bound.get(variable);
    return constant != null ? constant : free.apply(variable);
  }

  ITerm term(Term term) {
    return switch (term.kind()) {
      case VAR -> new IConstant(constant((Var) term));
      case NUM -> number(((Term.Num) term).value());
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        yield switch (a.op()) {
          case ADD -> new IPlus(term(a.left()), term(a.right()));
          case SUB -> new IPlus(term(a.left()), new ITimes(IdealInt.MINUS_ONE(), term(a.right())));
          case MUL -> product(factor(a.left()), factor(a.right()));
          case DIV -> division(a.left(), a.right()).quotient();
          case MOD -> division(a.left(), a.right()).remainder();
        };
      }
      case ITE -> conditional((Term.Ite) term);
      case CONSTRUCT -> {
        Term.Construct c = (Term.Construct) term;
        yield apply(data.constructor(c.constructor()), c.fields());
      }
      case SELECT -> {
        Term.Select s = (Term.Select) term;
        yield apply(data.selector(s.constructor(), s.index()), List.of(s.of()));
      }
      case SIZE -> {
        Term.Size s = (Term.Size) term;
        yield apply(data.size(s.of().sort()), List.of(s.of()));
      }
    };
  }

  public scala.collection.immutable.List<ITerm> terms(List<Term> terms) {
    return Scala.list(terms.stream().map(this::term).toList());
  }

  private ITerm apply(IFunction function, List<Term> arguments) {
    return new IFunApp(function, terms(arguments));
  }

  private static ITerm number(BigInteger value) {
    return new IIntLit(IdealInt.apply(value));
  }

  /** A numeral wherever the term is constant, so that linear problems stay linear. */
  private ITerm factor(Term term) {
    Linear sum = Linear.of(term);
    return sum.isConstant() ? number(sum.constant()) : term(term);
  }

  private static ITerm product(ITerm left, ITerm right) {
    if (left instanceof IIntLit number) {
      return new ITimes(number.value(), right);
    }
    if (right instanceof IIntLit number) {
      return new ITimes(number.value(), left);
    }
    return GroebnerMultiplication$.MODULE$.mult(left, right);
  }

  private ITerm conditional(Term.Ite ite) {
    ITerm value = conditionals.get(ite);
    if (value == null) {
      value = new IConstant(local(ite.sort()));
      IFormula condition = formula(ite.condition(), false);
      IFormula then = condition.$amp(value.$eq$eq$eq(term(ite.then())));
      IFormula otherwise = new INot(condition).$amp(value.$eq$eq$eq(term(ite.otherwise())));
      definitions.add(then.$bar(otherwise));
      conditionals.put(ite, value);
    }
    return value;
  }

  /** {@code x = q·y + r}, with {@code 0 ≤ r < |y|}, or with {@code q = 0} where y is zero. */
  private Division division(Term dividend, Term divisor) {
    Division division = divisions.get(List.of(dividend, divisor));
    if (division == null) {
      ITerm x = term(dividend);
      ITerm y = factor(divisor);
      ITerm q = new IConstant(local(Sort.INT));
      ITerm r = new IConstant(local(Sort.INT));
      ITerm zero = number(BigInteger.ZERO);
      definitions.add(x.$eq$eq$eq(new IPlus(product(y, q), r)));
      if (y instanceof IIntLit number && !number.value().isZero()) {
        definitions.add(r.$greater$eq(zero).$amp(r.$less(new IIntLit(number.value().abs()))));
      } else {
        IFormula inRange = r.$greater$eq(zero).$amp(r.$less(y).$bar(r.$less(y.unary_$minus())));
        definitions.add(inRange.$bar(y.$eq$eq$eq(zero).$amp(q.$eq$eq$eq(zero))));
      }
      division = new Division(q, r);
      divisions.put(List.of(dividend, divisor), division);
    }
    return division;
  }
}
