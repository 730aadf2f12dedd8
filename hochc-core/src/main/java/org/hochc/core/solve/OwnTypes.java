package org.hochc.core.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Prover;
import org.hochc.core.check.TypeChecker;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Certificate;

/**
 * Turns the types of a transformed program into types for the relations that the user wrote. That
 * can work where arguments were dropped or relations copied, but not where a relation was
 * specialised to a relational argument.
 */
final class OwnTypes {
  private OwnTypes() {}

  /** Types that the checker accepts for the first program, if the certificate yields any. */
  static Optional<Map<Var, RefinementType>> of(
      LogicProgram program, Certificate certificate, Prover prover) {
    Map<Var, RefinementType> types = new LinkedHashMap<>();
    Set<Var> dropped = new HashSet<>();
    for (LogicProgram.Definition definition : program.definitions()) {
      Var relation = definition.relation();
      List<Certificate.Instance> instances = certificate.instancesOf(relation);
      if (instances.isEmpty()) {
        dropped.add(relation);
      }
      Optional<RefinementType> type =
          instances.isEmpty()
              ? Optional.of(RefinementType.bottom(relation.sort()))
              : merge(definition.parameters(), instances);
      if (type.isEmpty()) {
        return Optional.empty();
      }
      types.put(relation, type.get());
    }
    // A relation that the proof dropped is empty, or else not needed.
    TypeChecker.Result result = TypeChecker.check(program, types, prover);
    while (result instanceof TypeChecker.Rejected rejected
        && rejected.definition().filter(dropped::remove).isPresent()) {
      Var relation = rejected.definition().orElseThrow();
      types.put(relation, RefinementType.top(relation.sort()));
      result = TypeChecker.check(program, types, prover);
    }
    return result instanceof TypeChecker.Accepted ? Optional.of(types) : Optional.empty();
  }

  /** One type that says what each instance says, where the arguments are that instance's. */
  private static Optional<RefinementType> merge(
      List<Var> parameters, List<Certificate.Instance> instances) {
    Map<Var, RefinementType> relational = new HashMap<>();
    List<Formula> claims = new ArrayList<>();
    for (Certificate.Instance instance : instances) {
      Map<Var, Argument> renaming = new HashMap<>();
      List<Formula> conditions = new ArrayList<>();
      for (int i = 0; i < parameters.size(); i++) {
        Argument argument = instance.arguments().get(i);
        Argument bare = argument instanceof Goal.Ref ref ? ref.variable() : argument;
        if (bare instanceof Var variable && !renaming.containsKey(variable)) {
          renaming.put(variable, Argument.of(parameters.get(i)));
        } else if (argument instanceof Term term) {
          conditions.add(Formula.equal(parameters.get(i), term));
        } else {
          return Optional.empty();
        }
      }
      Substitution substitution = Substitution.of(renaming);
      for (RefinementType.Parameter parameter : instance.type().parameters()) {
        if (parameter instanceof RefinementType.Relational r
            && renaming.get(r.variable()) instanceof Goal.Ref own) {
          relational.put(own.variable(), substitution.apply(r.type()));
        }
      }
      claims.add(
          substitution.apply(
              Formula.implies(Formula.and(conditions), instance.type().refinement())));
    }
    List<RefinementType.Parameter> typed = new ArrayList<>();
    for (Var parameter : parameters) {
      typed.add(
          parameter.isIndividual()
              ? new RefinementType.Individual(parameter)
              : new RefinementType.Relational(
                  parameter,
                  relational.getOrDefault(parameter, RefinementType.top(parameter.sort()))));
    }
    return Optional.of(
        new RefinementType(List.copyOf(typed), Simplify.formula(Formula.and(claims))));
  }
}
