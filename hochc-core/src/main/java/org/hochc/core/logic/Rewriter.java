package org.hochc.core.logic;

/**
 * A rewriting of terms and constraints. It handles the cases that it cares about, and leaves the
 * rest to {@link #applyInside}, which folds constants as it rebuilds.
 */
public interface Rewriter {
  default Term apply(Term term) {
    return applyInside(term);
  }

  default Formula apply(Formula formula) {
    return applyInside(formula);
  }

  /** The term, with what is directly inside it rewritten. */
  default Term applyInside(Term term) {
    return switch (term.kind()) {
      case VAR, NUM -> term;
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        yield Term.arith(a.op(), apply(a.left()), apply(a.right()));
      }
      case ITE -> {
        Term.Ite i = (Term.Ite) term;
        yield Term.ite(apply(i.condition()), apply(i.then()), apply(i.otherwise()));
      }
      case CONSTRUCT -> {
        Term.Construct c = (Term.Construct) term;
        yield new Term.Construct(c.constructor(), c.fields().stream().map(this::apply).toList());
      }
      case SELECT -> {
        Term.Select s = (Term.Select) term;
        yield new Term.Select(s.constructor(), s.index(), apply(s.of()));
      }
      case SIZE -> new Term.Size(apply(((Term.Size) term).of()));
    };
  }

  /** The same for a formula. A quantifier keeps its variables, so they can capture. */
  default Formula applyInside(Formula formula) {
    return switch (formula.kind()) {
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield Formula.compare(c.rel(), apply(c.left()), apply(c.right()));
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        yield new Formula.Is(is.constructor(), apply(is.of()));
      }
      case BOOL, NOT, AND, OR, EXISTS -> Subformulas.map(formula, this::apply);
    };
  }
}
