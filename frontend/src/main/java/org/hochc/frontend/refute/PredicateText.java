package org.hochc.frontend.refute;

import java.math.BigInteger;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Type;

/** Writes the predicates of refinement types as OCaml. */
final class PredicateText {
  private static final int DISJUNCTION = 0;
  private static final int CONJUNCTION = 1;
  private static final int SUM = 2;
  private static final int PRODUCT = 3;
  private static final int ATOM = 4;

  /** The names that the code we write takes from the standard library. */
  private static final Set<String> BORROWED =
      Set.of(
          "=", "<>", "<", "<=", ">", ">=", "+", "-", "*", "/", "mod", "&&", "||", "not", "abs",
          "ref", "!", ":=");

  private final Function<Var, String> measures;

  PredicateText(Function<Var, String> measures) {
    this.measures = measures;
  }

  /** A variable is written by the name of its value if that has one, and otherwise as a numeral. */
  static PredicateText in(Scope scope) {
    return new PredicateText(
        variable -> {
          Scope.Bound bound = scope.get(variable);
          return bound
              .name()
              .map(name -> measure(name, bound.type()))
              .orElseGet(() -> numeral(Predicates.measure(bound.value())));
        });
  }

  /** The code, kept safe from the program's own definitions of standard names. */
  static String hygienic(String code, Program program) {
    return program.definitions().stream()
            .anyMatch(definition -> BORROWED.contains(definition.name()))
        ? "Stdlib.(" + code + ")"
        : code;
  }

  static String measure(String name, Type type) {
    if (type == Type.INT) {
      return name;
    }
    String function =
        type == Type.BOOL
            ? "Bool.to_int"
            : type == Type.CHAR
                ? "Char.code"
                : type == Type.STRING
                    ? "String.length"
                    : type instanceof Type.Array ? "Array.length" : "List.length";
    return function + " " + name;
  }

  String formula(Formula formula) {
    return formula(formula, DISJUNCTION);
  }

  String term(Term term) {
    return term(term, SUM);
  }

  private String formula(Formula formula, int context) {
    if (formula instanceof Formula.Bool known) {
      return Boolean.toString(known.value());
    }
    if (formula instanceof Formula.Compare c) {
      return term(c.left()) + " " + symbol(c.rel()) + " " + term(c.right());
    }
    if (formula instanceof Formula.Not not) {
      return "not (" + formula(not.operand()) + ")";
    }
    if (formula instanceof Formula.And and) {
      return and.operands().stream()
          .map(f -> formula(f, CONJUNCTION))
          .collect(Collectors.joining(" && "));
    }
    if (formula instanceof Formula.Or or) {
      return bracket(
          context > DISJUNCTION,
          or.operands().stream().map(this::formula).collect(Collectors.joining(" || ")));
    }
    throw new AssertionError(formula);
  }

  private String term(Term term, int context) {
    if (term instanceof Var variable) {
      return measures.apply(variable);
    }
    if (term instanceof Term.Num number) {
      return numeral(number.value());
    }
    if (term instanceof Term.Ite ite) {
      return "(if "
          + formula(ite.condition())
          + " then "
          + term(ite.then())
          + " else "
          + term(ite.otherwise())
          + ")";
    }
    if (term instanceof Term.Arith a) {
      return switch (a.op()) {
        case ADD -> bracket(context > SUM, term(a.left(), SUM) + " + " + term(a.right(), PRODUCT));
        case SUB -> bracket(context > SUM, term(a.left(), SUM) + " - " + term(a.right(), PRODUCT));
        case MUL ->
            bracket(context > PRODUCT, term(a.left(), PRODUCT) + " * " + term(a.right(), ATOM));
        case DIV, MOD -> euclidean(a);
      };
    }
    throw new AssertionError(term);
  }

  /** Division in predicates is Euclidean and total, and OCaml's is neither. */
  private String euclidean(Term.Arith division) {
    String x = term(division.left(), ATOM);
    String y = term(division.right(), ATOM);
    boolean positive = division.right() instanceof Term.Num number && number.value().signum() > 0;
    String remainder =
        "(" + x + " mod " + y + " + " + (positive ? y : "abs (" + y + ")") + ") mod " + y;
    boolean modulo = division.op() == Term.Op.MOD;
    String result = modulo ? remainder : "(" + x + " - " + remainder + ") / " + y;
    return "("
        + (positive ? "" : "if " + y + " = 0 then " + (modulo ? x : "0") + " else ")
        + result
        + ")";
  }

  private static String symbol(Formula.Rel rel) {
    return switch (rel) {
      case EQ -> "=";
      case NE -> "<>";
      case LT -> "<";
      case LE -> "<=";
      case GT -> ">";
      case GE -> ">=";
    };
  }

  private static String numeral(BigInteger value) {
    return bracket(value.signum() < 0, value.toString());
  }

  private static String bracket(boolean needed, String text) {
    return needed ? "(" + text + ")" : text;
  }
}
