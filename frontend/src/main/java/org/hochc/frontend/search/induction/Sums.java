package org.hochc.frontend.search.induction;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;

/** Puts linear sums in a normal form, so that calls on equal sums are the same form. */
final class Sums {
  private final Map<Form, BigInteger> terms =
      new TreeMap<>(Comparator.comparingInt(Form::hashCode));
  private BigInteger constant = BigInteger.ZERO;

  private Sums() {}

  static boolean isSum(Form form) {
    return Patterns.is(Primitive.ADD, form)
        || Patterns.is(Primitive.SUBTRACT, form)
        || (Patterns.is(Primitive.MULTIPLY, form)
            && form.arguments().stream().anyMatch(factor -> Forms.numberIn(factor).isPresent()));
  }

  static Form normal(Forms forms, Form form) {
    Sums sum = new Sums();
    sum.add(form, BigInteger.ONE);
    Form number = forms.literal(new Constant.Int(sum.constant));
    return sum.terms.entrySet().stream()
        .filter(term -> term.getValue().signum() != 0)
        .map(term -> times(forms, term.getValue(), term.getKey()))
        .reduce(forms::plus)
        .map(all -> sum.constant.signum() == 0 ? all : forms.plus(all, number))
        .orElse(number);
  }

  /** The one term of an equation between sums, with the number that it must be. */
  static Optional<Map.Entry<Form, Form>> solve(Forms forms, Form equation) {
    if (!equation.argument(0).type().equals(Type.INT)) {
      return Optional.empty();
    }
    Sums sum = new Sums();
    sum.add(equation.argument(0), BigInteger.ONE);
    sum.add(equation.argument(1), BigInteger.ONE.negate());
    return sum.terms.entrySet().stream()
        .filter(term -> sum.terms.size() == 1 && term.getValue().abs().equals(BigInteger.ONE))
        .findFirst()
        .map(
            term ->
                Map.entry(
                    term.getKey(),
                    forms.literal(
                        new Constant.Int(sum.constant.multiply(term.getValue()).negate()))));
  }

  private static Form times(Forms forms, BigInteger factor, Form form) {
    return factor.equals(BigInteger.ONE)
        ? form
        : forms.operation(
            Primitive.MULTIPLY, List.of(forms.literal(new Constant.Int(factor)), form), Type.INT);
  }

  private void add(Form form, BigInteger factor) {
    Optional<BigInteger> number = Forms.numberIn(form);
    if (number.isPresent()) {
      constant = constant.add(number.get().multiply(factor));
    } else if (!isSum(form)) {
      terms.merge(form, factor, BigInteger::add);
    } else if (Patterns.is(Primitive.MULTIPLY, form)) {
      int known = Forms.numberIn(form.argument(0)).isPresent() ? 0 : 1;
      add(
          form.argument(1 - known),
          factor.multiply(Forms.numberIn(form.argument(known)).orElseThrow()));
    } else {
      add(form.argument(0), factor);
      add(form.argument(1), Patterns.is(Primitive.ADD, form) ? factor : factor.negate());
    }
  }
}
