package org.hochc.core.logic;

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

  public Optional<Term> value(Term term) {
    return Optional.ofNullable(evaluate(term));
  }

  public Optional<Boolean> truth(Formula formula) {
    return Optional.ofNullable(evaluate(formula));
  }

  private @Nullable Term evaluate(Term term) {
    if (term instanceof Var variable) {
      return values.get(variable);
    }
    if (term instanceof Term.Num) {
      return term;
    }
    if (term instanceof Term.Arith a) {
      return evaluate(a.left()) instanceof Term.Num x && evaluate(a.right()) instanceof Term.Num y
          ? new Term.Num(a.op().apply(x.value(), y.value()))
          : null;
    }
    if (term instanceof Term.Ite ite) {
      Boolean condition = evaluate(ite.condition());
      return condition == null ? null : evaluate(condition ? ite.then() : ite.otherwise());
    }
    if (term instanceof Term.Construct c) {
      List<Term> fields = c.fields().stream().flatMap(field -> value(field).stream()).toList();
      return fields.size() == c.fields().size()
          ? new Term.Construct(c.constructor(), fields)
          : null;
    }
    if (term instanceof Term.Select s) {
      return evaluate(s.of()) instanceof Term.Construct c && c.constructor().equals(s.constructor())
          ? c.fields().get(s.index())
          : null;
    }
    if (term instanceof Term.Size s) {
      Term of = evaluate(s.of());
      return of == null ? null : Term.of(size(of));
    }
    throw new AssertionError(term);
  }

  private static long size(Term value) {
    return value instanceof Term.Construct c
        ? 1 + c.fields().stream().mapToLong(Evaluation::size).sum()
        : 0;
  }

  private @Nullable Boolean evaluate(Formula formula) {
    if (formula instanceof Formula.Bool known) {
      return known.value();
    }
    if (formula instanceof Formula.Compare c) {
      Term left = evaluate(c.left());
      Term right = left == null ? null : evaluate(c.right());
      if (left == null || right == null) {
        return null;
      }
      return c.rel()
          .holds(
              left instanceof Term.Num x && right instanceof Term.Num y
                  ? x.value().compareTo(y.value())
                  : left.equals(right) ? 0 : 1);
    }
    if (formula instanceof Formula.Is is) {
      return evaluate(is.of()) instanceof Term.Construct c
          ? c.constructor().equals(is.constructor())
          : null;
    }
    if (formula instanceof Formula.Not not) {
      Boolean operand = evaluate(not.operand());
      return operand == null ? null : !operand;
    }
    if (formula instanceof Formula.And and) {
      return connective(and.operands(), false);
    }
    if (formula instanceof Formula.Or or) {
      return connective(or.operands(), true);
    }
    if (formula instanceof Formula.Exists) {
      return null;
    }
    throw new AssertionError(formula);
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
