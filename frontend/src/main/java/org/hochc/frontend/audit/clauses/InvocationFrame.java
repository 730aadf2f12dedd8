package org.hochc.frontend.audit.clauses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * What one invocation says of the variables of its function's clauses. A variable that stands for a
 * part of a real value has that value. Any other is an unknown, the same in all the clauses.
 */
final class InvocationFrame {
  /** That a variable of the program has its real value. */
  private record Claim(Variable variable, Formula holds) {}

  private final Map<Var, Term> values = new HashMap<>();
  private final Set<Var> unknowns = new HashSet<>();
  private final List<Claim> claims = new ArrayList<>();
  private final List<Formula> open = new ArrayList<>();
  private Optional<Variable> wrong = Optional.empty();

  /** Gives variables their values, unless they have some already. */
  void fix(List<Var> variables, List<Term> terms) {
    for (int i = 0; i < variables.size(); i++) {
      values.putIfAbsent(variables.get(i), terms.get(i));
    }
  }

  /** Says that a term has a value. */
  void require(Variable variable, Term term, Term value) {
    if (!(term instanceof Var own) || values.putIfAbsent(own, value) != null) {
      require(variable, Formula.equal(term, value));
    }
  }

  void require(Variable variable, Formula formula) {
    claims.add(new Claim(variable, formula));
  }

  /** Ends the making of the frame. */
  InvocationFrame close() {
    PartialEvaluator simplifier = new PartialEvaluator(this::valueOf, Set.of());
    for (Claim claim : claims) {
      Formula left = simplifier.of(claim.holds());
      if (left.equals(Formula.FALSE) && wrong.isEmpty()) {
        wrong = Optional.of(claim.variable());
      }
      if (!left.equals(Formula.TRUE)) {
        open.add(left);
      }
    }
    claims.clear();
    return this;
  }

  Term valueOf(Var variable) {
    return values.computeIfAbsent(
        variable,
        key -> {
          Var unknown = key.fresh();
          unknowns.add(unknown);
          return unknown;
        });
  }

  boolean mentions(Var variable) {
    return values.containsKey(variable);
  }

  boolean owns(Var unknown) {
    return unknowns.contains(unknown);
  }

  /** What the unknowns must satisfy for every computed value to be the real one. */
  Formula condition() {
    return Formula.and(open);
  }

  /** A variable of the program for which the view computes another value than the run did. */
  Optional<Variable> wrong() {
    return wrong;
  }
}
