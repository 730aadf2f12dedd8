package org.hochc.eldarica.trusted.princess;

import ap.parser.IBinFormula;
import ap.parser.IBinJunctor;
import ap.parser.IBoolLit;
import ap.parser.IConstant;
import ap.parser.IEquation;
import ap.parser.IExpression;
import ap.parser.IFormula;
import ap.parser.IFormulaITE;
import ap.parser.IFunApp;
import ap.parser.IFunction;
import ap.parser.IIntFormula;
import ap.parser.IIntLit;
import ap.parser.IIntRelation;
import ap.parser.INot;
import ap.parser.IPlus;
import ap.parser.IQuantified;
import ap.parser.ITerm;
import ap.parser.ITermITE;
import ap.parser.ITimes;
import ap.parser.ITrigger;
import ap.parser.IVariable;
import ap.parser.LineariseVisitor;
import ap.terfor.ConstantTerm;
import ap.terfor.conjunctions.Quantifier;
import ap.theories.ADT;
import ap.theories.MulTheory;
import ap.theories.Theory;
import ap.theories.TheoryRegistry;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import scala.Option;

/**
 * Translates Princess's formulas into constraints. Princess takes values of data types for
 * integers: it subtracts them to say that they are equal, and numbers the constructors.
 */
public final class FormulaReader {
  private final DataTheory data;
  private final Map<ConstantTerm, Var> constants;

  /** By de Bruijn index, from the end. */
  private final List<Var> scope;

  /** Stand-ins for the number of a value's constructor, with the value. */
  private final Map<Term, Term> tags = new HashMap<>();

  /** Variable {@code _i} stands for parameter i. */
  public FormulaReader(DataTheory data, List<Var> parameters, Map<ConstantTerm, Var> constants) {
    this.data = data;
    this.constants = constants;
    this.scope = new ArrayList<>(parameters);
    Collections.reverse(scope);
  }

  public Formula formula(IFormula formula) {
    if (formula instanceof IBoolLit known) {
      return Formula.of(known.value());
    }
    if (formula instanceof INot not) {
      return Formula.not(formula(not.subformula()));
    }
    if (formula instanceof IBinFormula binary) {
      return connective(binary);
    }
    if (formula instanceof IEquation equation) {
      return compare(Formula.Rel.EQ, sum(equation.left()).minus(sum(equation.right())));
    }
    if (formula instanceof IIntFormula comparison) {
      return compare(
          comparison.rel().equals(IIntRelation.EqZero()) ? Formula.Rel.EQ : Formula.Rel.GE,
          sum(comparison.t()));
    }
    if (formula instanceof IFormulaITE ite) {
      return choice(formula(ite.cond()), formula(ite.left()), formula(ite.right()));
    }
    if (formula instanceof IQuantified quantified) {
      return quantified(quantified);
    }
    if (formula instanceof ITrigger trigger) {
      return formula(trigger.subformula());
    }
    throw unreadable(formula);
  }

  private Formula connective(IBinFormula binary) {
    if (binary.j().equals(IBinJunctor.Eqv())) {
      Formula right = formula(binary.f2());
      return choice(formula(binary.f1()), right, Formula.not(right));
    }
    List<Formula> operands =
        Scala.elements(LineariseVisitor.apply(binary, binary.j())).stream()
            .map(this::formula)
            .toList();
    return binary.j().equals(IBinJunctor.And()) ? Formula.and(operands) : Formula.or(operands);
  }

  private static Formula choice(Formula condition, Formula then, Formula otherwise) {
    return Formula.or(Formula.and(condition, then), Formula.and(Formula.not(condition), otherwise));
  }

  private Formula quantified(IQuantified outermost) {
    List<Var> variables = new ArrayList<>();
    List<Formula> ranges = new ArrayList<>();
    IFormula rest = outermost;
    while (rest instanceof IQuantified next && next.quan().equals(outermost.quan())) {
      Var variable = new Var("v", data.sort(next.sort()));
      variables.add(variable);
      scope.add(variable);
      if (!(variable.sort() instanceof DataType)) {
        ranges.add(range(next.sort(), variable));
      }
      rest = next.subformula();
    }
    Formula body = formula(rest);
    scope.subList(scope.size() - variables.size(), scope.size()).clear();
    boolean existential = outermost.quan().equals(Quantifier.EX$.MODULE$);
    ranges.add(existential ? body : Formula.not(body));
    Formula exists = Projection.exists(variables, Formula.and(ranges));
    return existential ? exists : Simplify.negation(exists);
  }

  private static Formula range(ap.types.Sort sort, Var variable) {
    List<Formula> bounds = new ArrayList<>();
    if (sort instanceof ap.types.Sort.Interval interval) {
      Scala.elements(interval.lower())
          .forEach(
              lower ->
                  bounds.add(
                      Formula.compare(
                          Formula.Rel.GE, variable, new Term.Num(lower.bigIntValue()))));
      Scala.elements(interval.upper())
          .forEach(
              upper ->
                  bounds.add(
                      Formula.compare(
                          Formula.Rel.LE, variable, new Term.Num(upper.bigIntValue()))));
    }
    return Formula.and(bounds);
  }

  /** {@code sum rel 0}, where the sum may hold values of data types. */
  private Formula compare(Formula.Rel rel, Linear sum) {
    List<Term> parts = List.copyOf(sum.coefficients().keySet());
    if (rel == Formula.Rel.EQ
        && parts.size() == 2
        && sum.constant().signum() == 0
        && parts.get(0).sort() instanceof DataType type
        && type.equals(parts.get(1).sort())
        && sum.coefficient(parts.get(0)).negate().equals(sum.coefficient(parts.get(1)))) {
      return Formula.equal(parts.get(0), parts.get(1));
    }
    for (Term part : parts) {
      if (tagged(part).sort() instanceof DataType type) {
        Linear others = sum.minus(Linear.of(part).times(sum.coefficient(part)));
        List<Formula> cases = new ArrayList<>();
        for (DataType.Constructor constructor : type.constructors()) {
          BigInteger share = sum.coefficient(part).multiply(BigInteger.valueOf(cases.size()));
          cases.add(
              Formula.and(
                  new Formula.Is(constructor, tagged(part)),
                  compare(rel, others.plus(Linear.of(share)))));
        }
        return Formula.or(cases);
      }
    }
    return sum.compare(rel);
  }

  /** The value whose constructor's number a part of a sum stands for; else the part itself. */
  private Term tagged(Term part) {
    if (part.sort() instanceof DataType type && !isEnumeration(type)) {
      throw new Supervision.Unfinished("its answer does arithmetic on a data type");
    }
    return tags.getOrDefault(part, part);
  }

  private static boolean isEnumeration(DataType type) {
    return type.constructors().stream().allMatch(constructor -> constructor.fields().isEmpty());
  }

  /** The term, which must be of this sort. */
  public Term term(ITerm term, Sort sort) {
    Linear sum = sum(term);
    if (!(sort instanceof DataType type)) {
      return integer(sum);
    }
    Term value = sum.toTerm();
    if (type.equals(value.sort())) {
      return value;
    }
    if (!isEnumeration(type)) {
      throw unreadable(term);
    }
    Term chosen = new Term.Construct(type.constructors().get(0), List.of());
    for (int i = 1; i < type.constructors().size(); i++) {
      chosen =
          Term.ite(
              Formula.equal(integer(sum), Term.of(i)),
              new Term.Construct(type.constructors().get(i), List.of()),
              chosen);
    }
    return chosen;
  }

  private Term integer(Linear sum) {
    Linear result = Linear.of(sum.constant());
    for (Term part : sum.coefficients().keySet()) {
      Term number = part;
      if (tagged(part).sort() instanceof DataType type) {
        number = Term.of(0);
        for (int i = 1; i < type.constructors().size(); i++) {
          number =
              Term.ite(
                  new Formula.Is(type.constructors().get(i), tagged(part)), Term.of(i), number);
        }
      }
      result = result.plus(Linear.of(number).times(sum.coefficient(part)));
    }
    return result.toTerm();
  }

  private Linear sum(ITerm term) {
    if (term instanceof IIntLit number) {
      return Linear.of(number.value().bigIntValue());
    }
    if (term instanceof IPlus plus) {
      return sum(plus.t1()).plus(sum(plus.t2()));
    }
    if (term instanceof ITimes times) {
      return sum(times.subterm()).times(times.coeff().bigIntValue());
    }
    if (term instanceof IVariable variable) {
      return Linear.of(scope.get(scope.size() - 1 - variable.index()));
    }
    if (term instanceof IConstant constant && constants.containsKey(constant.c())) {
      return Linear.of(constants.get(constant.c()));
    }
    if (term instanceof ITermITE ite) {
      Sort sort = data.sort(ap.types.Sort.sortOf(ite));
      return Linear.of(
          Term.ite(formula(ite.cond()), term(ite.left(), sort), term(ite.right(), sort)));
    }
    if (term instanceof IFunApp application) {
      return Linear.of(application(application));
    }
    throw unreadable(term);
  }

  private Term application(IFunApp application) {
    Option<Theory> theory = TheoryRegistry.lookupSymbol(application.fun());
    if (theory.isDefined() && theory.get() instanceof MulTheory) {
      return term(application.apply(0), Sort.INT).times(term(application.apply(1), Sort.INT));
    }
    if (theory.isDefined()
        && theory.get() instanceof ADT
        && application.fun() instanceof ap.types.MonoSortedIFunction function) {
      List<Term> arguments = new ArrayList<>();
      for (ap.types.Sort sort : Scala.elements(function.argSorts())) {
        arguments.add(term(application.apply(arguments.size()), data.sort(sort)));
      }
      return dataOperation(application, arguments);
    }
    throw unreadable(application);
  }

  private Term dataOperation(IFunApp application, List<Term> arguments) {
    IFunction function = application.fun();
    for (DataType.Constructor constructor : data.constructors()) {
      if (function.equals(data.constructor(constructor))) {
        return new Term.Construct(constructor, arguments);
      }
      for (int i = 0; i < constructor.fields().size(); i++) {
        if (function.equals(data.selector(constructor, i))) {
          return new Term.Select(constructor, i, arguments.get(0));
        }
      }
    }
    if (data.adt().ctorIds().contains(function)) {
      Var tag = Var.integer("tag");
      tags.put(tag, arguments.get(0));
      return tag;
    }
    if (data.adt().termSize() != null && data.adt().termSize().contains(function)) {
      return new Term.Size(arguments.get(0));
    }
    throw unreadable(application);
  }

  private static Supervision.Unfinished unreadable(IExpression expression) {
    return new Supervision.Unfinished(
        "its answer holds " + expression + ", which is not a constraint");
  }
}
