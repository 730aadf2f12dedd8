package org.hochc.core.search.driver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.search.derivation.Guide;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.search.infer.Typing;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;

/**
 * The atoms of a first-order solver's derivation, as a guide. The solver refutes a specialised
 * program, so its derivation is no evidence for the first one, but it shows where to look.
 */
final class SolverFacts implements Guide {
  private final Map<Var, List<Certificate.Instance>> instances;

  private SolverFacts(Certificate facts) {
    instances = facts.instances();
  }

  /**
   * A guide, if the program specialises to a first-order one for which the solver gives a
   * derivation.
   */
  static Optional<Guide> of(LogicProgram program, Backend backend, Deadline deadline) {
    Transformed problem =
        Transformed.of(program).then(Transformation.SPECIALISE).then(Transformation.NAME_JOINS);
    if (!problem.program().isFirstOrder()) {
      return Optional.empty();
    }
    Typing typing = Inference.infer(problem, Rules.PLAIN, deadline);
    HornSolver.Answer answer =
        backend.hornSolver().solve(typing.clauses(), HornSolver.Templates.OFF, deadline);
    if (!(answer instanceof HornSolver.Refuted refuted) || refuted.facts().isEmpty()) {
      return Optional.empty();
    }
    Map<Unknown, Solution.Relation> relations = new HashMap<>();
    typing
        .clauses()
        .unknowns()
        .forEach(unknown -> relations.put(unknown, tuples(unknown, refuted.facts())));
    // Read as types, the facts are no proof, but they come back in terms of the first relations.
    Solution facts = new Solution(relations);
    return Optional.of(
        new SolverFacts(new Certificate(problem, typing.types(facts), typing.clauses(), facts)));
  }

  private static Solution.Relation tuples(Unknown unknown, List<Atom> facts) {
    List<Var> parameters = unknown.freshParameters();
    return new Solution.Relation(
        parameters,
        Formula.or(
            facts.stream()
                .filter(fact -> fact.unknown().equals(unknown))
                .map(fact -> equal(parameters, fact.arguments()))
                .toList()));
  }

  private static Formula equal(List<? extends Term> left, List<? extends Term> right) {
    return Formula.and(
        IntStream.range(0, left.size())
            .mapToObj(i -> Formula.equal(left.get(i), right.get(i)))
            .toList());
  }

  @Override
  public Formula restriction(Var relation, List<Term> individuals) {
    List<Certificate.Instance> copies = instances.getOrDefault(relation, List.of());
    return copies.isEmpty()
        ? Formula.TRUE
        : Formula.or(copies.stream().map(copy -> restriction(copy, individuals)).toList());
  }

  private static Formula restriction(Certificate.Instance instance, List<Term> individuals) {
    List<Term> patterns =
        instance.arguments().stream().filter(Term.class::isInstance).map(Term.class::cast).toList();
    Map<Var, Term> images = new HashMap<>();
    instance.type().variables().forEach(variable -> images.put(variable, variable.fresh()));
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i) instanceof Var variable) {
        images.put(variable, individuals.get(i));
      }
    }
    return Substitution.of(images).apply(instance.type().refinement());
  }
}
