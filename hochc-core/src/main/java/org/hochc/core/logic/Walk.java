package org.hochc.core.logic;

/**
 * A search through terms and constraints, which stops at the first {@code true}. It handles the
 * cases that it cares about, and leaves the rest to {@link #anyPart}.
 */
public interface Walk {
  default boolean visit(Term term) {
    return anyPart(term);
  }

  default boolean visit(Formula formula) {
    return anyPart(formula);
  }

  /** Visits what is directly inside a term, from left to right. */
  default boolean anyPart(Term term) {
    return switch (term.kind()) {
      case VAR, NUM -> false;
      case ARITH -> visit(((Term.Arith) term).left()) || visit(((Term.Arith) term).right());
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        yield visit(ite.condition()) || visit(ite.then()) || visit(ite.otherwise());
      }
      case CONSTRUCT -> ((Term.Construct) term).fields().stream().anyMatch(this::visit);
      case SELECT -> visit(((Term.Select) term).of());
      case SIZE -> visit(((Term.Size) term).of());
    };
  }

  /** The same for a formula. Of a quantifier, it visits only the body. */
  default boolean anyPart(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> false;
      case COMPARE ->
          visit(((Formula.Compare) formula).left()) || visit(((Formula.Compare) formula).right());
      case IS -> visit(((Formula.Is) formula).of());
      case NOT, AND, OR, EXISTS -> {
        for (Formula operand : Subformulas.of(formula)) {
          if (visit(operand)) {
            yield true;
          }
        }
        yield false;
      }
    };
  }
}
