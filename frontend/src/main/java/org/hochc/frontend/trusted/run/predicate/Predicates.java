package org.hochc.frontend.trusted.run.predicate;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Value;

/** Evaluates the predicates of refinement types on the values of a run. */
public final class Predicates {
  /** How far from a boundary to look, which finds the values of small congruences. */
  private static final int REACH = 128;

  private final Meter run;
  private final PathCondition path;
  private Meter meter;
  private IntegerOperations integers;

  /** Predicates are about the integers of mathematics, whatever those of the run are. */
  public Predicates(Meter run, PathCondition path) {
    this.run = run;
    this.path = path;
    this.meter = run.aside();
    this.integers = new IntegerOperations(meter, path);
  }

  /**
   * Whether a predicate holds that is also written as an assertion.
   *
   * @throws Halt if OCaml's arithmetic would wrap in it
   */
  public boolean holdsInOcamlToo(Formula formula, Valuation scope) {
    meter = run.aside();
    integers = new IntegerOperations(meter, path);
    boolean holds = holds(formula, scope);
    if (!holds && meter.overflowed()) {
      throw new Halt(Halt.Reason.NO_INPUT, "a predicate that wraps round");
    }
    return holds;
  }

  public boolean holds(Formula formula, Valuation scope) {
    return switch (formula.kind()) {
      case BOOL -> ((Formula.Bool) formula).value();
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield path.decide(value(c.left(), scope), c.rel(), value(c.right(), scope));
      }
      case NOT -> !holds(((Formula.Not) formula).operand(), scope);
      case AND -> ((Formula.And) formula).operands().stream().allMatch(each -> holds(each, scope));
      case OR -> ((Formula.Or) formula).operands().stream().anyMatch(each -> holds(each, scope));
      case IS, EXISTS -> throw new IllegalArgumentException("not a predicate: " + formula);
    };
  }

  public Value.Int value(Term term, Valuation scope) {
    return switch (term.kind()) {
      case VAR -> measure(scope.get((Var) term).value(), path);
      case NUM -> integers.of(((Term.Num) term).value());
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        yield integers.apply(a.op(), value(a.left(), scope), value(a.right(), scope));
      }
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        yield value(holds(ite.condition(), scope) ? ite.then() : ite.otherwise(), scope);
      }
      case CONSTRUCT, SELECT, SIZE ->
          throw new IllegalArgumentException("not an integer of a predicate: " + term);
    };
  }

  /** The integer for which a value's variable stands. */
  public static BigInteger measure(Value value) {
    return measure(value, new PathCondition()).exact();
  }

  private static Value.Int measure(Value value, PathCondition path) {
    return switch (value.kind()) {
      case INT, OPEN -> (Value.Int) value;
      case ARRAY -> ((Value.Array) value).length();
      case TEXT -> ((Value.Text) value).length();
      case BLOCK -> length((Value.Block) value, path);
      case REAL, CELL, CLOSURE, PARTIAL, FOREIGN ->
          throw new IllegalArgumentException("no predicate mentions a " + value.kind());
    };
  }

  private static Value.Int length(Value.Block list, PathCondition path) {
    int length = 0;
    for (Value.Block rest = list;
        !path.inspect(rest).fields().isEmpty();
        rest = (Value.Block) rest.field(1)) {
      length++;
    }
    return new Value.Small(length);
  }

  /** The measures of those variables that are in scope, as numerals. */
  public static Map<Var, Term> numerals(Collection<Var> variables, Valuation scope) {
    Map<Var, Term> values = new LinkedHashMap<>();
    for (Var variable : variables) {
      if (scope.variables().containsKey(variable)) {
        values.put(variable, new Term.Num(measure(scope.get(variable).value())));
      }
    }
    return values;
  }

  /** A measure that satisfies a refinement, near to the one in scope or to a boundary. */
  public static Optional<BigInteger> repair(Refined.Value refined, Valuation scope) {
    Var variable = refined.variable();
    Map<Var, Term> values = numerals(FreeVariables.of(refined.predicate()), scope);
    Evaluation evaluation = Evaluation.with(values);
    Set<BigInteger> starts = new LinkedHashSet<>();
    for (Formula.Compare comparison : comparisons(refined.predicate())) {
      Term difference = comparison.left().minus(comparison.right());
      BigInteger[] at = new BigInteger[2];
      for (int i = 0; i < at.length; i++) {
        values.put(variable, Term.of(i));
        at[i] = ((Term.Num) evaluation.value(difference).orElseThrow()).value();
      }
      starts.add(at[0].equals(at[1]) ? BigInteger.ZERO : at[0].divide(at[0].subtract(at[1])));
    }
    for (int step = 0; step < 2 * REACH; step++) {
      for (BigInteger start : starts) {
        BigInteger candidate =
            start.add(BigInteger.valueOf(step % 2 == 0 ? -step / 2 : step / 2 + 1));
        values.put(variable, new Term.Num(candidate));
        if (DrawLayout.admits(refined.type(), candidate)
            && evaluation.truth(refined.predicate()).orElse(false)) {
          return Optional.of(candidate);
        }
      }
    }
    return Optional.empty();
  }

  public static List<Formula.Compare> comparisons(Formula formula) {
    return switch (formula.kind()) {
      case COMPARE -> List.of((Formula.Compare) formula);
      case NOT -> comparisons(((Formula.Not) formula).operand());
      case AND -> comparisons(((Formula.And) formula).operands());
      case OR -> comparisons(((Formula.Or) formula).operands());
      case BOOL, IS, EXISTS -> List.of();
    };
  }

  private static List<Formula.Compare> comparisons(List<Formula> operands) {
    return operands.stream().flatMap(operand -> comparisons(operand).stream()).toList();
  }
}
