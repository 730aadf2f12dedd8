package org.hochc.core.trusted.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;

/** The meanings of SMT-LIB's own functions on truth values and integers. */
public final class BuiltIns {
  /** Up to this weight, an operand may be copied. */
  static final int LIGHT = 40;

  private BuiltIns() {}

  static Meaning apply(String name, List<Meaning> values) {
    return switch (name) {
      case "true", "false" -> {
        requireCount(values, 0);
        yield new Meaning.Truth(Formula.of(name.equals("true")));
      }
      case "not" -> new Meaning.Truth(Formula.not(only(values).formula()));
      case "and" -> new Meaning.Truth(Formula.and(formulas(values)));
      case "or" -> new Meaning.Truth(Formula.or(formulas(values)));
      case "=>" -> new Meaning.Truth(implication(formulas(several(values))));
      case "xor" -> several(values).stream().reduce(BuiltIns::exclusive).orElseThrow();
      case "=" -> chain(values, BuiltIns::equal);
      case "distinct" -> distinct(several(values));
      case "<" -> order(Formula.Rel.LT, values);
      case "<=" -> order(Formula.Rel.LE, values);
      case ">" -> order(Formula.Rel.GT, values);
      case ">=" -> order(Formula.Rel.GE, values);
      case "+" -> arithmetic(values, Term::plus);
      case "-" ->
          values.size() == 1
              ? new Meaning.Individual(Term.of(0).minus(only(values).term(Sort.INT)))
              : arithmetic(values, Term::minus);
      case "*" -> arithmetic(values, Term::times);
      case "div" -> arithmetic(several(values), (x, y) -> Term.arith(Term.Op.DIV, x, y));
      case "mod" -> arithmetic(several(values), (x, y) -> Term.arith(Term.Op.MOD, x, y));
      case "abs" -> new Meaning.Individual(absolute(only(values).term(Sort.INT)));
      case "ite" -> conditional(values);
      default -> throw new Meaning.Misfit("unknown symbol " + name);
    };
  }

  static void requireCount(List<Meaning> values, int count) {
    if (values.size() != count) {
      throw new Meaning.Misfit(
          "this takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", but has "
              + values.size());
    }
  }

  static Meaning only(List<Meaning> values) {
    requireCount(values, 1);
    return values.get(0);
  }

  static List<Meaning> several(List<Meaning> values) {
    if (values.size() < 2) {
      throw new Meaning.Misfit("this takes two arguments or more");
    }
    return values;
  }

  private static List<Formula> formulas(List<Meaning> values) {
    return values.stream().map(Meaning::formula).toList();
  }

  private static Formula implication(List<Formula> operands) {
    int last = operands.size() - 1;
    return Formula.implies(Formula.and(operands.subList(0, last)), operands.get(last));
  }

  private static Meaning exclusive(Meaning left, Meaning right) {
    return new Meaning.Truth(Formula.not(equal(new Meaning.Truth(left.formula()), right)));
  }

  private static Formula equal(Meaning left, Meaning right) {
    if (left instanceof Meaning.Individual) {
      return Formula.equal(left.term(), right.term(left.term().sort()));
    }
    boolean flags = left instanceof Meaning.Flag && right instanceof Meaning.Flag;
    // Comparing bits copies nothing, so nested equivalences do not double at each level.
    return flags || left.weight() + right.weight() > LIGHT
        ? Formula.equal(left.bit(), right.bit())
        : choice(left.formula(), right.formula(), Formula.not(right.formula()));
  }

  private static Formula choice(Formula condition, Formula then, Formula otherwise) {
    return Formula.and(Formula.implies(condition, then), Formula.or(condition, otherwise));
  }

  private static Meaning chain(List<Meaning> values, BiFunction<Meaning, Meaning, Formula> link) {
    return new Meaning.Truth(
        Formula.and(
            IntStream.range(1, several(values).size())
                .mapToObj(i -> link.apply(values.get(i - 1), values.get(i)))
                .toList()));
  }

  private static Meaning order(Formula.Rel rel, List<Meaning> values) {
    return chain(
        values, (left, right) -> Formula.compare(rel, left.term(Sort.INT), right.term(Sort.INT)));
  }

  private static Meaning distinct(List<Meaning> values) {
    List<Formula> pairs = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      for (Meaning earlier : values.subList(0, i)) {
        pairs.add(Formula.not(equal(earlier, values.get(i))));
      }
    }
    return new Meaning.Truth(Formula.and(pairs));
  }

  static Meaning arithmetic(List<Meaning> values, BinaryOperator<Term> operation) {
    return new Meaning.Individual(
        values.stream()
            .map(value -> value.term(Sort.INT))
            .reduce(operation)
            .orElseThrow(() -> new Meaning.Misfit("this takes at least one argument")));
  }

  private static Term absolute(Term term) {
    return term instanceof Term.Size
        ? term
        : Term.ite(Formula.compare(Formula.Rel.LT, term, Term.of(0)), Term.of(0).minus(term), term);
  }

  private static Meaning conditional(List<Meaning> values) {
    requireCount(values, 3);
    Formula condition = values.get(0).formula();
    Meaning then = values.get(1);
    if (!(then instanceof Meaning.Individual)) {
      return new Meaning.Truth(choice(condition, then.formula(), values.get(2).formula()));
    }
    Term otherwise = values.get(2).term(then.term().sort());
    // So a division that is guarded against zero is just a division.
    if (otherwise instanceof Term.Ite again && again.condition().equals(condition)) {
      otherwise = again.otherwise();
    }
    return new Meaning.Individual(Term.ite(condition, then.term(), otherwise));
  }

  public static Meaning size(List<Meaning> values) {
    Term of = only(values).term();
    if (!(of.sort() instanceof DataType)) {
      throw new Meaning.Misfit("an integer has no size");
    }
    return new Meaning.Individual(new Term.Size(of));
  }
}
