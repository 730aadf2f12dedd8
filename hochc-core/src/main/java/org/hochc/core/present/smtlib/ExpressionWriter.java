package org.hochc.core.present.smtlib;

import java.math.BigInteger;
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
final class ExpressionWriter {
  private final ScriptSpelling symbols;
  private final Function<Var, String> names;

  ExpressionWriter(ScriptSpelling symbols) {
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

  String atom(Atom atom, Symbols unknowns) {
    return apply(unknowns.unknown(atom.unknown()), terms(atom.arguments()));
  }

  /** The conjunction of a clause's body and constraint. */
  String premise(HornClause clause, Symbols unknowns) {
    return fold(
        "and",
        "true",
        Stream.concat(
                clause.body().stream().map(atom -> atom(atom, unknowns)),
                formulas(Formula.conjuncts(clause.constraint())).stream())
            .toList());
  }

  String formula(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> String.valueOf(((Formula.Bool) formula).value());
      case COMPARE -> comparison((Formula.Compare) formula);
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        yield symbols.test(is.constructor(), term(is.of()));
      }
      case NOT -> apply("not", formula(((Formula.Not) formula).operand()));
      case AND -> fold("and", "true", formulas(((Formula.And) formula).operands()));
      case OR -> fold("or", "false", formulas(((Formula.Or) formula).operands()));
      case EXISTS -> {
        Formula.Exists exists = (Formula.Exists) formula;
        yield exists.variables().isEmpty()
            ? formula(exists.body())
            : apply("exists", binders(exists.variables()), formula(exists.body()));
      }
    };
  }

  private List<String> formulas(List<Formula> formulas) {
    return formulas.stream().map(this::formula).toList();
  }

  private String comparison(Formula.Compare compare) {
    String left = term(compare.left());
    String right = term(compare.right());
    return switch (compare.rel()) {
      case EQ -> apply("=", left, right);
      case NE -> apply("not", apply("=", left, right));
      case LT -> apply("<", left, right);
      case LE -> apply("<=", left, right);
      case GT -> apply(">", left, right);
      case GE -> apply(">=", left, right);
    };
  }

  String term(Term term) {
    return switch (term.kind()) {
      case VAR -> names.apply((Var) term);
      case NUM -> {
        BigInteger value = ((Term.Num) term).value();
        yield value.signum() < 0 ? apply("-", value.negate().toString()) : value.toString();
      }
      case ARITH -> arithmetic((Term.Arith) term);
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        yield apply("ite", formula(ite.condition()), term(ite.then()), term(ite.otherwise()));
      }
      case CONSTRUCT -> {
        Term.Construct construct = (Term.Construct) term;
        yield symbols.construct(construct.constructor(), terms(construct.fields()));
      }
      case SELECT -> {
        Term.Select select = (Term.Select) term;
        yield symbols.select(select.constructor(), select.index(), term(select.of()));
      }
      case SIZE -> {
        Term of = ((Term.Size) term).of();
        // Sizes are positive, so abs changes nothing; it spares a solver the induction.
        yield apply("abs", apply(symbols.size(of.sort()), term(of)));
      }
    };
  }

  private String arithmetic(Term.Arith arith) {
    String left = term(arith.left());
    return switch (arith.op()) {
      case ADD -> apply("+", left, term(arith.right()));
      case SUB -> apply("-", left, term(arith.right()));
      case MUL -> apply("*", left, term(arith.right()));
      case DIV -> division("div", left, arith.right(), "0");
      case MOD -> division("mod", left, arith.right(), left);
    };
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
