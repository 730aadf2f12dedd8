package org.hochc.eldarica;

import de.uni_freiburg.informatik.ultimate.logic.ConstantTerm;
import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Rational;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.math.BigInteger;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/** Decides one formula of linear integer arithmetic after another, with SMTInterpol. */
final class LinearSolver implements Shortcut {
  private final Deadline deadline;
  private @Nullable Script started;
  private final Map<Var, de.uni_freiburg.informatik.ultimate.logic.Term> constants =
      new HashMap<>();
  private long nanosLeft;
  private long lastPoll;

  LinearSolver(Deadline deadline) {
    this.deadline = deadline;
  }

  /** SMTInterpol, which is loaded by the first question that it can answer. */
  private Script script() {
    if (started == null) {
      LogProxy silent = new DefaultLogger();
      silent.setLoglevel(LogProxy.LOGLEVEL_OFF);
      started = new SMTInterpol(silent, this::isOutOfTime);
      started.setOption(":produce-models", true);
      started.setLogic(Logics.QF_LIA);
      started.push(1);
    }
    return started;
  }

  @Override
  public Answer decide(Formula formula, Duration limit) {
    if (Quantifiers.any(formula)
        || Subterms.any(
            formula, term -> !term.sort().equals(Sort.INT) || Linearisation.multiplies(term))) {
      return Answer.UNKNOWN;
    }
    nanosLeft = limit.toNanos();
    lastPoll = System.nanoTime();
    script().pop(1);
    constants.clear();
    script().push(1);
    script().assertTerm(write(formula));
    return switch (script().checkSat()) {
      case SAT -> new Answer(Prover.Status.SAT, model());
      case UNSAT -> new Answer(Prover.Status.UNSAT, Map.of());
      case UNKNOWN -> Answer.UNKNOWN;
    };
  }

  private Map<Var, Term> model() {
    Map<Var, Term> values = new HashMap<>();
    constants.forEach(
        (variable, constant) -> {
          ConstantTerm value = (ConstantTerm) script().getModel().evaluate(constant);
          values.put(variable, new Term.Num(((Rational) value.getValue()).numerator()));
        });
    return values;
  }

  /** The solver polls this, so it is also where a search waits, off the clock, for its turn. */
  private boolean isOutOfTime() {
    nanosLeft -= System.nanoTime() - lastPoll;
    deadline.check();
    lastPoll = System.nanoTime();
    return nanosLeft < 0;
  }

  private de.uni_freiburg.informatik.ultimate.logic.Term write(Formula formula) {
    if (formula instanceof Formula.Bool known) {
      return script().term(known.value() ? "true" : "false");
    }
    if (formula instanceof Formula.Compare c) {
      String relation =
          switch (c.rel()) {
            case EQ -> "=";
            case NE -> "distinct";
            case LT -> "<";
            case LE -> "<=";
            case GT -> ">";
            case GE -> ">=";
          };
      return script().term(relation, write(c.left()), write(c.right()));
    }
    if (formula instanceof Formula.Not not) {
      return script().term("not", write(not.operand()));
    }
    if (formula instanceof Formula.And and) {
      return connect("and", and.operands());
    }
    return connect("or", ((Formula.Or) formula).operands());
  }

  private de.uni_freiburg.informatik.ultimate.logic.Term connect(
      String connective, List<Formula> operands) {
    return script()
        .term(
            connective,
            operands.stream()
                .map(this::write)
                .toArray(de.uni_freiburg.informatik.ultimate.logic.Term[]::new));
  }

  private de.uni_freiburg.informatik.ultimate.logic.Term write(Term term) {
    if (term instanceof Var variable) {
      return constants.computeIfAbsent(variable, v -> declare("v" + constants.size()));
    }
    if (term instanceof Term.Num number) {
      return Rational.valueOf(number.value(), BigInteger.ONE)
          .toTerm(script().getTheory().getNumericSort());
    }
    if (term instanceof Term.Ite ite) {
      return script()
          .term("ite", write(ite.condition()), write(ite.then()), write(ite.otherwise()));
    }
    Term.Arith a = (Term.Arith) term;
    String operation =
        switch (a.op()) {
          case ADD -> "+";
          case SUB -> "-";
          case MUL -> "*";
          case DIV -> "div";
          case MOD -> "mod";
        };
    return script().term(operation, write(a.left()), write(a.right()));
  }

  private de.uni_freiburg.informatik.ultimate.logic.Term declare(String name) {
    script().declareFun(name, Script.EMPTY_SORT_ARRAY, script().getTheory().getNumericSort());
    return script().term(name);
  }
}
