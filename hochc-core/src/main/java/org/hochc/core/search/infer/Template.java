package org.hochc.core.search.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * A refinement type whose refinements are unknown. An unknown takes the individuals that are in
 * scope around the type, then the type's own individual parameters.
 *
 * @param parameters give the type's parameters their names and sorts
 * @param inputs how many of them the precondition and the other parameters' types may mention
 * @param nested the templates of the relational parameters, by position
 */
record Template(
    List<Var> parameters,
    int inputs,
    Map<Integer, Template> nested,
    Optional<Unknown> precondition,
    Unknown refinement,
    boolean wideScope) {
  /** The paper's {@code freshTy}. */
  static Template fresh(
      String name, List<Var> parameters, List<Sort> scope, Modes.Mode mode, Rules rules) {
    Map<Integer, Template> nested = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      Var parameter = parameters.get(i);
      if (!parameter.isIndividual()) {
        List<Var> inner =
            Sort.parametersOf(parameter.sort()).stream()
                .map(sort -> new Var(sort instanceof Sort.Individual ? "x" : "p", sort))
                .toList();
        nested.put(
            i,
            fresh(
                name + "_" + parameter.name(),
                inner,
                extend(scope, parameters.subList(0, rules.wideScope() ? mode.inputs() : i)),
                mode.parameter(i),
                rules));
      }
    }

    Optional<Unknown> precondition =
        rules.preconditions()
            ? Optional.of(
                new Unknown(name + "_pre", extend(scope, parameters.subList(0, mode.inputs()))))
            : Optional.empty();
    return new Template(
        parameters,
        mode.inputs(),
        nested,
        precondition,
        new Unknown(name, extend(scope, parameters)),
        rules.wideScope());
  }

  private static List<Sort> extend(List<Sort> scope, List<Var> parameters) {
    return Stream.concat(
            scope.stream(), parameters.stream().filter(Var::isIndividual).map(Var::sort))
        .toList();
  }

  /** A template with terms for the individuals around it. */
  record Scoped(Template template, List<Term> scope) {
    Optional<Atom> precondition(List<? extends Argument> arguments) {
      return template
          .precondition()
          .map(unknown -> new Atom(unknown, with(arguments.subList(0, template.inputs()))));
    }

    Atom refinement(List<? extends Argument> arguments) {
      return new Atom(template.refinement(), with(arguments));
    }

    /** The type that the argument at a position must have. */
    Scoped parameter(int position, List<? extends Argument> arguments) {
      return new Scoped(
          Objects.requireNonNull(template.nested().get(position)),
          with(arguments.subList(0, template.wideScope() ? template.inputs() : position)));
    }

    /** The type that a solution makes of this template. */
    RefinementType under(Solution solution) {
      List<Var> variables = Var.fresh(template.parameters());
      List<Argument> arguments = Argument.of(variables);
      List<RefinementType.Parameter> typed = new ArrayList<>();
      for (int i = 0; i < variables.size(); i++) {
        Var variable = variables.get(i);
        typed.add(
            variable.isIndividual()
                ? new RefinementType.Individual(variable)
                : new RefinementType.Relational(variable, parameter(i, arguments).under(solution)));
      }
      Formula assumed = precondition(arguments).map(solution::at).orElse(Formula.TRUE);
      return new RefinementType(
          List.copyOf(typed),
          Simplify.formula(Formula.implies(assumed, solution.at(refinement(arguments)))));
    }

    private List<Term> with(List<? extends Argument> arguments) {
      return Stream.concat(
              scope.stream(),
              arguments.stream().filter(Term.class::isInstance).map(Term.class::cast))
          .toList();
    }
  }
}
