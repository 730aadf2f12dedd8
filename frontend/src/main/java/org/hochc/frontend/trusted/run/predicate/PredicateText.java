package org.hochc.frontend.trusted.run.predicate;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;

/** Writes the predicates of refinement types as OCaml. */
public final class PredicateText {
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

  public PredicateText(Function<Var, String> measures) {
    this.measures = measures;
  }

  /** A variable is written by the name of its value if that has one, and otherwise as a numeral. */
  public static PredicateText in(Valuation scope) {
    return new PredicateText(
        variable -> {
          Valuation.Bound bound = scope.get(variable);
          return bound
              .name()
              .map(name -> measure(name, bound.type()))
              .orElseGet(() -> numeral(Predicates.measure(bound.value())));
        });
  }

  /** The code, kept safe from the program's own definitions of standard names. */
  public static String hygienic(String code, Program program) {
    return program.definitions().stream()
            .anyMatch(definition -> BORROWED.contains(definition.name()))
        ? "Stdlib.(" + code + ")"
        : code;
  }

  public static String measure(String name, Type type) {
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

  public String formula(Formula formula) {
    return formula(formula, DISJUNCTION);
  }

  public String term(Term term) {
    return term(term, SUM);
  }

  private String formula(Formula formula, int context) {
    return switch (formula.kind()) {
      case BOOL -> Boolean.toString(((Formula.Bool) formula).value());
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield term(c.left()) + " " + symbol(c.rel()) + " " + term(c.right());
      }
      case NOT -> "not (" + formula(((Formula.Not) formula).operand()) + ")";
      case AND -> joined(((Formula.And) formula).operands(), " && ", CONJUNCTION);
      case OR ->
          bracket(
              context > DISJUNCTION,
              joined(((Formula.Or) formula).operands(), " || ", DISJUNCTION));
      case IS, EXISTS -> throw new IllegalArgumentException("not a predicate: " + formula);
    };
  }

  private String joined(List<Formula> operands, String connective, int context) {
    return operands.stream()
        .map(each -> formula(each, context))
        .collect(Collectors.joining(connective));
  }

  private String term(Term term, int context) {
    return switch (term.kind()) {
      case VAR -> measures.apply((Var) term);
      case NUM -> numeral(((Term.Num) term).value());
      case ITE -> conditional((Term.Ite) term, context);
      case ARITH -> arithmetic((Term.Arith) term, context);
      case CONSTRUCT, SELECT, SIZE ->
          throw new IllegalArgumentException("not an integer of a predicate: " + term);
    };
  }

  private String conditional(Term.Ite ite, int context) {
    Optional<Term.Arith> division = Refined.truncatingDivision(ite);
    if (division.isPresent()) {
      return truncating(division.get(), context);
    }
    return "(if "
        + formula(ite.condition())
        + " then "
        + term(ite.then())
        + " else "
        + term(ite.otherwise())
        + ")";
  }

  /** OCaml's own division, but for a divisor of zero, by which a predicate may divide. */
  private String truncating(Term.Arith division, int context) {
    boolean modulo = division.op() == Term.Op.MOD;
    String x = term(division.left(), PRODUCT);
    String y = term(division.right(), ATOM);
    String text = x + (modulo ? " mod " : " / ") + y;
    return division.right() instanceof Term.Num number && number.value().signum() != 0
        ? bracket(context > PRODUCT, text)
        : "(if " + y + " = 0 then " + (modulo ? x : "0") + " else " + text + ")";
  }

  private String arithmetic(Term.Arith a, int context) {
    return switch (a.op()) {
      case ADD -> bracket(context > SUM, term(a.left(), SUM) + " + " + term(a.right(), PRODUCT));
      case SUB -> bracket(context > SUM, term(a.left(), SUM) + " - " + term(a.right(), PRODUCT));
      case MUL ->
          bracket(context > PRODUCT, term(a.left(), PRODUCT) + " * " + term(a.right(), ATOM));
      case DIV, MOD -> euclidean(a);
    };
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
