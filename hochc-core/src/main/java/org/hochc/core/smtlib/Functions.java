package org.hochc.core.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;

/** The meanings of SMT-LIB's own functions, and of those that a script's data types bring. */
final class Functions {
  private final Map<String, Function<List<Meaning>, Meaning>> declared = new HashMap<>();

  Functions(Symbols symbols) {
    for (DataType.Constructor constructor : symbols.constructors()) {
      DataType type = constructor.type();
      declared.put(symbols.constructor(constructor), values -> construct(constructor, values));
      declared.put(
          symbols.tester(constructor),
          values -> new Meaning.Truth(new Formula.Is(constructor, only(values).term(type))));
      declared.put(symbols.size(type), Functions::size);
      IntStream.range(0, constructor.fields().size())
          .forEach(
              i ->
                  declared.put(
                      symbols.selector(constructor, i),
                      values ->
                          new Meaning.Individual(
                              new Term.Select(constructor, i, only(values).term(type)))));
    }
  }

  Meaning apply(String name, List<Meaning> values) {
    return switch (name) {
      case "true", "false" -> new Meaning.Truth(Formula.of(name.equals("true")));
      case "not" -> new Meaning.Truth(Formula.not(only(values).formula()));
      case "and" -> new Meaning.Truth(Formula.and(formulas(values)));
      case "or" -> new Meaning.Truth(Formula.or(formulas(values)));
      case "=>" -> new Meaning.Truth(implication(formulas(values)));
      case "xor" ->
          values.stream()
              .reduce((a, b) -> new Meaning.Truth(Formula.not(equal(a, b))))
              .orElseThrow(Functions::arity);
      case "=" -> chain(values, Functions::equal);
      case "distinct" -> distinct(values);
      case "<" -> order(Formula.Rel.LT, values);
      case "<=" -> order(Formula.Rel.LE, values);
      case ">" -> order(Formula.Rel.GT, values);
      case ">=" -> order(Formula.Rel.GE, values);
      case "+" -> arithmetic(Term.Op.ADD, values);
      case "-" -> values.size() == 1 ? negative(only(values)) : arithmetic(Term.Op.SUB, values);
      case "*" -> arithmetic(Term.Op.MUL, values);
      case "div" -> arithmetic(Term.Op.DIV, values);
      case "mod" -> arithmetic(Term.Op.MOD, values);
      case "abs" ->
          conditional(
              List.of(
                  order(Formula.Rel.LT, List.of(only(values), negative(only(values)))),
                  negative(only(values)),
                  only(values)));
      case "ite" -> conditional(values);
      // Eldarica's name for the size of a value of any data type.
      case "_size" -> size(values);
      default ->
          Optional.ofNullable(declared.get(name))
              .orElseThrow(() -> new SExpression.Malformed("unknown symbol " + name))
              .apply(values);
    };
  }

  static SExpression.Malformed arity() {
    return new SExpression.Malformed("a function has the wrong number of arguments");
  }

  static Meaning only(List<Meaning> values) {
    if (values.size() != 1) {
      throw arity();
    }
    return values.get(0);
  }

  private static List<Formula> formulas(List<Meaning> values) {
    return values.stream().map(Meaning::formula).toList();
  }

  private static Formula implication(List<Formula> operands) {
    if (operands.isEmpty()) {
      throw arity();
    }
    int last = operands.size() - 1;
    return Formula.implies(Formula.and(operands.subList(0, last)), operands.get(last));
  }

  private static Formula equal(Meaning left, Meaning right) {
    return left instanceof Meaning.Truth
        ? choice(left.formula(), right.formula(), Formula.not(right.formula()))
        : Formula.equal(left.term(), right.term(left.term().sort()));
  }

  private static Formula choice(Formula condition, Formula then, Formula otherwise) {
    return Formula.and(Formula.implies(condition, then), Formula.or(condition, otherwise));
  }

  private static Meaning chain(List<Meaning> values, BiFunction<Meaning, Meaning, Formula> link) {
    return new Meaning.Truth(
        Formula.and(
            IntStream.range(1, values.size())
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

  private static Meaning arithmetic(Term.Op op, List<Meaning> values) {
    return new Meaning.Individual(
        values.stream()
            .map(value -> value.term(Sort.INT))
            .reduce((a, b) -> Term.arith(op, a, b))
            .orElseThrow(Functions::arity));
  }

  private static Meaning negative(Meaning value) {
    return new Meaning.Individual(Term.of(0).minus(value.term(Sort.INT)));
  }

  private static Meaning conditional(List<Meaning> values) {
    if (values.size() != 3) {
      throw arity();
    }
    Formula condition = values.get(0).formula();
    Meaning then = values.get(1);
    return then instanceof Meaning.Truth
        ? new Meaning.Truth(choice(condition, then.formula(), values.get(2).formula()))
        : new Meaning.Individual(
            Term.ite(condition, then.term(), values.get(2).term(then.term().sort())));
  }

  private static Meaning construct(DataType.Constructor constructor, List<Meaning> values) {
    if (values.size() != constructor.fields().size()) {
      throw arity();
    }
    return new Meaning.Individual(
        new Term.Construct(
            constructor,
            IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i).term(constructor.fields().get(i)))
                .toList()));
  }

  private static Meaning size(List<Meaning> values) {
    Term of = only(values).term();
    if (!(of.sort() instanceof DataType)) {
      throw new SExpression.Malformed("an integer has no size");
    }
    return new Meaning.Individual(new Term.Size(of));
  }
}
