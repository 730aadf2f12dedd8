package org.hochc.core.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.portfolio.Technique;
import org.hochc.core.trusted.check.TypeChecker;
import org.hochc.core.trusted.guards.Elim;
import org.hochc.core.trusted.transform.Transformed;

/**
 * Finds types for the relations that the user wrote, once a transformed program has been typed.
 * Where arguments were dropped or relations copied, they follow from that proof. Where a relation
 * was specialised, it takes another search.
 */
public final class OwnTypes {
  private static final Duration TIME = Duration.ofSeconds(1);
  private static final Set<Technique> RESHAPING =
      Set.of(Technique.SPECIALISE, Technique.COPY, Technique.GHOSTS);

  private OwnTypes() {}

  /**
   * The proof's types: of the first program if such are found in a little time, else as they are.
   */
  public static TypedProblem of(Outcome.Proved<?> proof, SearchOptions options, Deadline deadline) {
    LogicProgram program = Elim.apply(proof.view().program());
    Certificate certificate = proof.certificate();
    // For a first-order program it takes no search, only one more check.
    Deadline spare =
        program.isFirstOrder()
            ? deadline
            : deadline.within(deadline.remaining().dividedBy(2)).within(TIME);
    Optional<Map<Var, RefinementType>> own =
        certificate.problem().steps().isEmpty()
            ? Optional.empty()
            : find(program, certificate, options, spare);
    return own.map(types -> new TypedProblem(Transformed.of(program), types))
        .orElseGet(() -> new TypedProblem(certificate.problem(), certificate.types()));
  }

  private static Optional<Map<Var, RefinementType>> find(
      LogicProgram program, Certificate certificate, SearchOptions options, Deadline deadline) {
    try (Prover prover = options.backend().prover(deadline)) {
      return read(program, certificate, prover)
          .or(
              () ->
                  search(program, options, deadline)
                      .flatMap(plain -> read(program, plain, prover)));
    } catch (Deadline.Expired e) {
      return Optional.empty();
    }
  }

  private static Optional<Certificate> search(
      LogicProgram program, SearchOptions options, Deadline deadline) {
    Set<Technique> without = EnumSet.copyOf(RESHAPING);
    without.addAll(options.without());
    SearchOptions plain =
        new SearchOptions(
            options.backend(), options.strategy(), without, options.cores(), attempt -> {});
    return options.strategy() == Strategy.AUTO
            && Portfolio.solve(Solver.views(program), Refuter.<Derivation>none(), plain, deadline)
                instanceof Outcome.Proved<Derivation> proved
        ? Optional.of(proved.certificate())
        : Optional.empty();
  }

  private static Optional<Map<Var, RefinementType>> read(
      LogicProgram program, Certificate certificate, Prover prover) {
    Map<Var, RefinementType> types = new LinkedHashMap<>();
    Set<Var> dropped = new HashSet<>();
    Map<Var, List<Certificate.Instance>> copies = certificate.instances();
    for (LogicProgram.Definition definition : program.definitions()) {
      Var relation = definition.relation();
      List<Certificate.Instance> instances = copies.getOrDefault(relation, List.of());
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
