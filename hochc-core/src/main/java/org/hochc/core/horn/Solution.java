package org.hochc.core.horn;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** An interpretation of unknowns by formulas. Nothing says that it satisfies any clause. */
public record Solution(Map<Unknown, Relation> relations) {
  /** The tuples for which a formula over the parameters holds. */
  public record Relation(List<Var> parameters, Formula formula) {
    public static Relation constant(Unknown unknown, boolean value) {
      return new Relation(unknown.freshParameters(), Formula.of(value));
    }

    public Formula at(List<? extends Term> arguments) {
      return Substitution.of(parameters, arguments).apply(formula);
    }
  }

  /** What an atom says; an unknown that has no interpretation holds everywhere. */
  public Formula at(Atom atom) {
    Relation relation = relations.get(atom.unknown());
    return relation == null ? Formula.TRUE : relation.at(atom.arguments());
  }

  /** What a clause's body and constraint say. */
  public Formula premise(HornClause clause) {
    return Formula.and(
        Stream.concat(clause.body().stream().map(this::at), Stream.of(clause.constraint()))
            .toList());
  }

  /** The values on which a clause does not hold. */
  public Formula violation(HornClause clause) {
    return Simplify.formula(Formula.and(premise(clause), Formula.not(conclusion(clause))));
  }

  /** What a clause's head says. */
  public Formula conclusion(HornClause clause) {
    return clause.head().map(this::at).orElse(Formula.FALSE);
  }
}
