package org.hochc.core.logic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates constraints on values. The answer is empty where it hangs on a variable that has no
 * value, on a quantifier, or on a field that the value lacks.
 */
public final class Evaluation {
  private final Map<Var, Term> values;

  private Evaluation(Map<Var, Term> values) {
    this.values = values;
  }

  /** An evaluation that reads the map as it is at each call. */
  public static Evaluation with(Map<Var, Term> values) {
    return new Evaluation(values);
  }

  /** An evaluation in which each variable has the value at its position. */
  public static Evaluation with(List<Var> variables, List<Term> values) {
    Map<Var, Term> map = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      map.put(variables.get(i), values.get(i));
    }
    return with(map);
  }

  public Optional<Term> value(Term term) {
    return Optional.ofNullable(evaluate(term));
  }

  public Optional<Boolean> truth(Formula formula) {
    return Optional.ofNullable(evaluate(formula));
  }

  private @Nullable Term evaluate(Term term) {
    return switch (term.kind()) {
      case VAR -> values.get((Var) term);
      case NUM -> term;
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        yield evaluate(a.left()) instanceof Term.Num x && evaluate(a.right()) instanceof Term.Num y
            ? new Term.Num(a.op().apply(x.value(), y.value()))
            : null;
      }
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        Boolean condition = evaluate(ite.condition());
        yield condition == null ? null : evaluate(condition ? ite.then() : ite.otherwise());
      }
      case CONSTRUCT -> {
        Term.Construct c = (Term.Construct) term;
        List<Term> fields = c.fields().stream().flatMap(field -> value(field).stream()).toList();
        yield fields.size() == c.fields().size()
            ? new Term.Construct(c.constructor(), fields)
            : null;
      }
      case SELECT -> {
        Term.Select s = (Term.Select) term;
        yield evaluate(s.of()) instanceof Term.Construct c
                && c.constructor().equals(s.constructor())
            ? c.fields().get(s.index())
            : null;
      }
      case SIZE -> {
        Term.Size s = (Term.Size) term;
        Term of = evaluate(s.of());
        yield of == null ? null : Term.of(size(of));
      }
    };
  }

  private static long size(Term value) {
    return value instanceof Term.Construct c
        ? 1 + c.fields().stream().mapToLong(Evaluation::size).sum()
        : 0;
  }

  private @Nullable Boolean evaluate(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> ((Formula.Bool) formula).value();
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        Term left = evaluate(c.left());
        Term right = left == null ? null : evaluate(c.right());
        if (left == null || right == null) {
          yield null;
        }
        yield c.rel()
            .holds(
                left instanceof Term.Num x && right instanceof Term.Num y
                    ? x.value().compareTo(y.value())
                    : left.equals(right) ? 0 : 1);
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        yield evaluate(is.of()) instanceof Term.Construct c
            ? c.constructor().equals(is.constructor())
            : null;
      }
      case NOT -> {
        Formula.Not not = (Formula.Not) formula;
        Boolean operand = evaluate(not.operand());
        yield operand == null ? null : !operand;
      }
      case AND -> connective(((Formula.And) formula).operands(), false);
      case OR -> connective(((Formula.Or) formula).operands(), true);
      case EXISTS -> null;
    };
  }

  private @Nullable Boolean connective(List<Formula> operands, boolean decisive) {
    boolean open = false;
    for (Formula operand : operands) {
      Boolean truth = evaluate(operand);
      if (truth == null) {
        open = true;
      } else if (truth == decisive) {
        return decisive;
      }
    }
    return open ? null : !decisive;
  }
}
