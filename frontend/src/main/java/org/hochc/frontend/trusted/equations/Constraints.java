package org.hochc.frontend.trusted.equations;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;

/**
 * Writes forms of numbers and truth values in the logic. Whatever is not arithmetic is an atom, for
 * which the user of this class gives a term. A truth value is 1 or 0.
 */
public final class Constraints {
  private static final Term ZERO = Term.of(0);
  private static final Term ONE = Term.of(1);

  private final Function<Form, Term> atoms;
  private final Map<Form, Term> terms = new HashMap<>();

  public Constraints(Function<Form, Term> atoms) {
    this.atoms = atoms;
  }

  /** Whether the values of a type are single integers in the logic. */
  public static boolean isScalar(Type type) {
    return type.equals(Type.INT) || type.equals(Type.BOOL) || type.equals(Type.CHAR);
  }

  public Formula formula(Form form) {
    if (form.kind() == Head.Kind.IF) {
      Formula test = formula(form.argument(0));
      Formula then = formula(form.argument(1));
      Formula otherwise = formula(form.argument(2));
      return Formula.or(
          Formula.and(otherwise.equals(Formula.TRUE) ? Formula.TRUE : test, then),
          Formula.and(then.equals(Formula.TRUE) ? Formula.TRUE : Formula.not(test), otherwise));
    }
    if (isComparison(form)) {
      return Formula.compare(
          ((Head.Operation) form.head()).primitive() == Primitive.EQUAL
              ? Formula.Rel.EQ
              : Formula.Rel.LT,
          term(form.argument(0)),
          term(form.argument(1)));
    }
    return isSet(term(form));
  }

  /** The truth value that a term stands for. */
  public static Formula isSet(Term term) {
    return term instanceof Term.Ite ite && ite.then().equals(ONE) && ite.otherwise().equals(ZERO)
        ? ite.condition()
        : Formula.compare(Formula.Rel.GT, term, ZERO);
  }

  private static boolean isComparison(Form form) {
    return form.head() instanceof Head.Operation operation
        && (operation.primitive() == Primitive.EQUAL || operation.primitive() == Primitive.LESS)
        && isScalar(form.argument(0).type());
  }

  public static Term flag(Formula formula) {
    return Term.ite(formula, ONE, ZERO);
  }

  public Term term(Form form) {
    Term term = terms.get(form);
    if (term == null) {
      term = translate(form);
      terms.put(form, term);
    }
    return term;
  }

  private Term translate(Form form) {
    return switch (form.kind()) {
      case LITERAL ->
          form.type().equals(Type.BOOL)
              ? flag(Formula.of(form.is(true)))
              : Forms.numberIn(form).<Term>map(Term.Num::new).orElseGet(() -> atoms.apply(form));
      case IF ->
          form.type().equals(Type.BOOL)
              ? flag(formula(form))
              : Term.ite(formula(form.argument(0)), term(form.argument(1)), term(form.argument(2)));
      case OPERATION ->
          isComparison(form)
              ? flag(formula(form))
              : arithmetic(form).orElseGet(() -> atoms.apply(form));
      case UNKNOWN, ABSENT, TUPLE, PROJECT, CONSTRUCT, IS, SELECT, CALL, CLOSURE ->
          atoms.apply(form);
    };
  }

  private Optional<Term> arithmetic(Form form) {
    return switch (((Head.Operation) form.head()).primitive()) {
      case ADD -> Optional.of(term(form.argument(0)).plus(term(form.argument(1))));
      case SUBTRACT -> Optional.of(term(form.argument(0)).minus(term(form.argument(1))));
      case MULTIPLY -> Optional.of(term(form.argument(0)).times(term(form.argument(1))));
      case DIVIDE -> truncated(Term.Op.DIV, form);
      case MODULO -> truncated(Term.Op.MOD, form);
      case CHAR_CODE, CHAR_OF_CODE -> Optional.of(term(form.argument(0)));
      default -> Optional.empty();
    };
  }

  /** OCaml rounds towards zero, where the logic rounds down. Only constant divisors are linear. */
  private Optional<Term> truncated(Term.Op op, Form form) {
    return Forms.numberIn(form.argument(1))
        .filter(divisor -> !divisor.equals(BigInteger.ZERO))
        .map(
            divisor -> {
              Term x = term(form.argument(0));
              Term y = new Term.Num(divisor);
              return Term.ite(
                  Formula.compare(Formula.Rel.GE, x, ZERO),
                  Term.arith(op, x, y),
                  ZERO.minus(Term.arith(op, ZERO.minus(x), y)));
            });
  }
}
