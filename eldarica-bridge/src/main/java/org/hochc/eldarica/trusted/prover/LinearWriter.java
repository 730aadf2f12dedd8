package org.hochc.eldarica.trusted.prover;

import de.uni_freiburg.informatik.ultimate.logic.ConstantTerm;
import de.uni_freiburg.informatik.ultimate.logic.Model;
import de.uni_freiburg.informatik.ultimate.logic.Rational;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Term.Arith;
import org.hochc.core.logic.Term.Ite;
import org.hochc.core.logic.Term.Num;
import org.hochc.core.logic.Var;

/** Translates formulas of linear integer arithmetic, without quantifiers, for SMTInterpol. */
final class LinearWriter {
  private final Script script;
  private final Map<Var, Term> constants = new LinkedHashMap<>();

  /**
   * Declares the formula's constants, with names that the script may know already. SMTInterpol
   * slows down if one name is declared again and again, so none is ever taken back.
   */
  LinearWriter(Script script, Formula formula) {
    this.script = script;
    for (Var variable : FreeVariables.of(formula)) {
      String name = "v" + constants.size();
      if (script.getTheory().getFunctionSymbol(name) == null) {
        script.declareFun(name, Script.EMPTY_SORT_ARRAY, script.getTheory().getNumericSort());
      }
      constants.put(variable, script.term(name));
    }
  }

  /** The values of the variables that were written, after a check that found a model. */
  Map<Var, org.hochc.core.logic.Term> model() {
    Model model = script.getModel();
    Map<Var, org.hochc.core.logic.Term> values = new HashMap<>();
    constants.forEach(
        (variable, constant) -> {
          ConstantTerm value = (ConstantTerm) model.evaluate(constant);
          values.put(variable, new Num(((Rational) value.getValue()).numerator()));
        });
    return values;
  }

  Term write(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> script.term(((Formula.Bool) formula).value() ? "true" : "false");
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield script.term(symbol(c.rel()), write(c.left()), write(c.right()));
      }
      case NOT -> connect("not", formula);
      case AND -> connect("and", formula);
      case OR -> connect("or", formula);
      case IS, EXISTS -> throw new IllegalArgumentException("not plain arithmetic: " + formula);
    };
  }

  private Term connect(String connective, Formula formula) {
    return script.term(
        connective, Subformulas.of(formula).stream().map(this::write).toArray(Term[]::new));
  }

  private Term write(org.hochc.core.logic.Term term) {
    return switch (term.kind()) {
      case VAR -> Objects.requireNonNull(constants.get((Var) term));
      case NUM ->
          Rational.valueOf(((Num) term).value(), BigInteger.ONE)
              .toTerm(script.getTheory().getNumericSort());
      case ARITH -> {
        Arith a = (Arith) term;
        yield script.term(symbol(a.op()), write(a.left()), write(a.right()));
      }
      case ITE -> {
        Ite ite = (Ite) term;
        yield script.term("ite", write(ite.condition()), write(ite.then()), write(ite.otherwise()));
      }
      case CONSTRUCT, SELECT, SIZE -> throw new IllegalArgumentException("not arithmetic: " + term);
    };
  }

  private static String symbol(Formula.Rel rel) {
    return switch (rel) {
      case EQ -> "=";
      case NE -> "distinct";
      case LT -> "<";
      case LE -> "<=";
      case GT -> ">";
      case GE -> ">=";
    };
  }

  private static String symbol(org.hochc.core.logic.Term.Op op) {
    return switch (op) {
      case ADD -> "+";
      case SUB -> "-";
      case MUL -> "*";
      case DIV -> "div";
      case MOD -> "mod";
    };
  }
}
