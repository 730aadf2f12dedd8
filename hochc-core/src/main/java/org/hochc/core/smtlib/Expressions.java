package org.hochc.core.smtlib;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Writes the expressions of one SMT-LIB command. */
final class Expressions {
  private final Symbols symbols;
  private final Function<Var, String> names;

  Expressions(Symbols symbols) {
    this.symbols = symbols;
    this.names = symbols.variables();
  }

  /** An application, which without arguments is just the name. */
  static String apply(String function, List<String> arguments) {
    return arguments.isEmpty()
        ? function
        : "(" + function + " " + String.join(" ", arguments) + ")";
  }

  static String apply(String function, String... arguments) {
    return apply(function, List.of(arguments));
  }

  static String list(Stream<String> elements) {
    return elements.collect(Collectors.joining(" ", "(", ")"));
  }

  /** An associative operation on any number of operands. */
  static String fold(String operation, String unit, List<String> operands) {
    return operands.size() > 1
        ? apply(operation, operands)
        : operands.isEmpty() ? unit : operands.get(0);
  }

  String binders(Collection<Var> variables) {
    return list(
        variables.stream()
            .map(variable -> apply(names.apply(variable), symbols.sort(variable.sort()))));
  }

  String atom(Atom atom) {
    return apply(symbols.unknown(atom.unknown()), terms(atom.arguments()));
  }

  /** The conjunction of a clause's body and constraint. */
  String premise(HornClause clause) {
    return fold(
        "and",
        "true",
        Stream.concat(
                clause.body().stream().map(this::atom),
                formulas(Formula.conjuncts(clause.constraint())).stream())
            .toList());
  }

  String formula(Formula formula) {
    if (formula instanceof Formula.Bool known) {
      return String.valueOf(known.value());
    }
    if (formula instanceof Formula.Compare c) {
      return comparison(c.rel(), term(c.left()), term(c.right()));
    }
    if (formula instanceof Formula.Is is) {
      return apply(symbols.tester(is.constructor()), term(is.of()));
    }
    if (formula instanceof Formula.Not not) {
      return apply("not", formula(not.operand()));
    }
    if (formula instanceof Formula.And and) {
      return fold("and", "true", formulas(and.operands()));
    }
    if (formula instanceof Formula.Or or) {
      return fold("or", "false", formulas(or.operands()));
    }
    if (formula instanceof Formula.Exists e) {
      return e.variables().isEmpty()
          ? formula(e.body())
          : apply("exists", binders(e.variables()), formula(e.body()));
    }
    throw new AssertionError(formula);
  }

  private List<String> formulas(List<Formula> formulas) {
    return formulas.stream().map(this::formula).toList();
  }

  private static String comparison(Formula.Rel rel, String left, String right) {
    return switch (rel) {
      case EQ -> apply("=", left, right);
      case NE -> apply("not", apply("=", left, right));
      case LT -> apply("<", left, right);
      case LE -> apply("<=", left, right);
      case GT -> apply(">", left, right);
      case GE -> apply(">=", left, right);
    };
  }

  String term(Term term) {
    if (term instanceof Var variable) {
      return names.apply(variable);
    }
    if (term instanceof Term.Num number) {
      return number.value().signum() < 0
          ? apply("-", number.value().negate().toString())
          : number.value().toString();
    }
    if (term instanceof Term.Arith a) {
      String left = term(a.left());
      return switch (a.op()) {
        case ADD -> apply("+", left, term(a.right()));
        case SUB -> apply("-", left, term(a.right()));
        case MUL -> apply("*", left, term(a.right()));
        case DIV -> division("div", left, a.right(), "0");
        case MOD -> division("mod", left, a.right(), left);
      };
    }
    if (term instanceof Term.Ite ite) {
      return apply("ite", formula(ite.condition()), term(ite.then()), term(ite.otherwise()));
    }
    if (term instanceof Term.Construct c) {
      return apply(symbols.constructor(c.constructor()), terms(c.fields()));
    }
    if (term instanceof Term.Select s) {
      return apply(symbols.selector(s.constructor(), s.index()), term(s.of()));
    }
    if (term instanceof Term.Size s) {
      return apply(symbols.size(s.of().sort()), term(s.of()));
    }
    throw new AssertionError(term);
  }

  private List<String> terms(List<Term> terms) {
    return terms.stream().map(this::term).toList();
  }

  /** SMT-LIB's division is Euclidean too, but leaves open what a zero divisor gives. */
  private String division(String operation, String dividend, Term divisor, String byZero) {
    String written = term(divisor);
    String result = apply(operation, dividend, written);
    if (divisor instanceof Term.Num number) {
      return number.value().signum() == 0 ? byZero : result;
    }
    return apply("ite", apply("=", written, "0"), byZero, result);
  }
}
