package org.hochc.core.present.notation;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Term;

/**
 * Whether a file's formulas are those of its logic program or their negations, as in νHFL(Z), and
 * how it spells them.
 */
public enum Polarity {
  /** They are the same. */
  HORN,
  /** They are negated, as in νHFL(Z): a predicate of the file holds where its relation does not. */
  DUAL;

  /** A relation's type as the file's predicate's, or the reverse. */
  public RefinementType type(RefinementType type) {
    List<RefinementType.Parameter> parameters = new ArrayList<>();
    for (RefinementType.Parameter parameter : type.parameters()) {
      parameters.add(
          parameter instanceof RefinementType.Relational relational
              ? new RefinementType.Relational(relational.variable(), type(relational.type()))
              : parameter);
    }
    return new RefinementType(List.copyOf(parameters), constraint(type.refinement()));
  }

  /**
   * A goal term as the file would have it, only to be printed: its existential quantifiers stand
   * for this polarity's {@link #quantifier}.
   */
  Goal shown(Goal goal) {
    if (this == HORN) {
      return goal;
    }
    return switch (goal.kind()) {
      case REF -> goal;
      case CONSTRAINT -> Goal.of(constraint(((Goal.Constraint) goal).formula()));
      case AND -> new Goal.Or(((Goal.And) goal).operands().stream().map(this::shown).toList());
      case OR -> new Goal.And(((Goal.Or) goal).operands().stream().map(this::shown).toList());
      case EXISTS, LAMBDA, APPLY -> Subgoals.map(goal, this::shown);
      case GUARDED -> throw new IllegalArgumentException("νHFL(Z) has no type guards");
    };
  }

  private Formula constraint(Formula formula) {
    return this == HORN ? formula : Simplify.negation(formula);
  }

  String quantifier() {
    return this == HORN ? "E " : "∀";
  }

  String connective(boolean conjunction) {
    return switch (this) {
      case HORN -> conjunction ? " && " : " || ";
      case DUAL -> conjunction ? " /\\ " : " \\/ ";
    };
  }

  String symbol(Term.Op op) {
    return switch (op) {
      case ADD -> "+";
      case SUB -> "-";
      case MUL -> "*";
      case DIV -> this == HORN ? "div" : "/";
      case MOD -> "mod";
    };
  }

  static String symbol(Formula.Rel rel) {
    return switch (rel) {
      case EQ -> "=";
      case NE -> "!=";
      case LT -> "<";
      case LE -> "<=";
      case GT -> ">";
      case GE -> ">=";
    };
  }
}
