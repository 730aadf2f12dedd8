package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A goal term. The order of a conjunction does not change its meaning, but the search reads it from
 * left to right, so what is known first should stand first.
 */
public sealed interface Goal extends Argument {
  // No default methods: with these constants, they could deadlock class initialisation.
  Goal TRUE = new Constraint(Formula.TRUE);
  Goal FALSE = new Constraint(Formula.FALSE);

  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    REF,
    CONSTRAINT,
    AND,
    OR,
    EXISTS,
    GUARDED,
    LAMBDA,
    APPLY
  }

  Kind kind();

  /** A relational variable: one that the program defines, or a parameter. */
  record Ref(Var variable) implements Goal {
    @Override
    public Kind kind() {
      return Kind.REF;
    }
  }

  /** A first-order constraint. */
  record Constraint(Formula formula) implements Goal {
    @Override
    public Kind kind() {
      return Kind.CONSTRAINT;
    }
  }

  /** A conjunction. */
  record And(List<Goal> operands) implements Goal {
    @Override
    public Kind kind() {
      return Kind.AND;
    }
  }

  /** A disjunction. */
  record Or(List<Goal> operands) implements Goal {
    @Override
    public Kind kind() {
      return Kind.OR;
    }
  }

  /** Existential quantification, over individuals or relations. */
  record Exists(List<Var> variables, Goal body) implements Goal {
    @Override
    public Kind kind() {
      return Kind.EXISTS;
    }
  }

  /** A type-guarded existential: some relation of type {@code guard} satisfies the body. */
  record Guarded(Var variable, RefinementType guard, Goal body) implements Goal {
    @Override
    public Kind kind() {
      return Kind.GUARDED;
    }
  }

  /** An abstraction. */
  record Lambda(List<Var> parameters, Goal body) implements Goal {
    @Override
    public Kind kind() {
      return Kind.LAMBDA;
    }
  }

  /** An application, perhaps partial. */
  record Apply(Goal head, List<Argument> arguments) implements Goal {
    @Override
    public Kind kind() {
      return Kind.APPLY;
    }
  }

  /** The sort, given that the term is well sorted. */
  static Sort sortOf(Goal goal) {
    return switch (goal.kind()) {
      case REF -> ((Ref) goal).variable().sort();
      case LAMBDA -> {
        Lambda lambda = (Lambda) goal;
        List<Sort> parameters = new ArrayList<>(Var.sorts(lambda.parameters()));
        parameters.addAll(Sort.parametersOf(sortOf(lambda.body())));
        yield Sort.relation(parameters);
      }
      case APPLY -> {
        Apply apply = (Apply) goal;
        List<Sort> parameters = Sort.parametersOf(sortOf(apply.head()));
        yield Sort.relation(parameters.subList(apply.arguments().size(), parameters.size()));
      }
      case CONSTRAINT, AND, OR, EXISTS, GUARDED -> Sort.PROP;
    };
  }

  static Goal of(Formula formula) {
    return new Constraint(formula);
  }

  static Goal and(Goal... operands) {
    return and(List.of(operands));
  }

  static Goal and(List<Goal> operands) {
    List<Goal> flat = new ArrayList<>();
    operands.forEach(operand -> flat.addAll(conjuncts(operand)));
    if (flat.contains(FALSE)) {
      return FALSE;
    }
    return flat.isEmpty() ? TRUE : flat.size() == 1 ? flat.get(0) : new And(List.copyOf(flat));
  }

  static Goal or(Goal... operands) {
    return or(List.of(operands));
  }

  static Goal or(List<Goal> operands) {
    List<Goal> flat = new ArrayList<>();
    operands.forEach(operand -> flat.addAll(disjuncts(operand)));
    if (flat.contains(TRUE)) {
      return TRUE;
    }
    return flat.isEmpty() ? FALSE : flat.size() == 1 ? flat.get(0) : new Or(List.copyOf(flat));
  }

  static Goal exists(List<Var> variables, Goal body) {
    if (variables.isEmpty() || body.equals(FALSE)) {
      return body;
    }
    return body instanceof Exists inner
        ? new Exists(concat(variables, inner.variables()), inner.body())
        : new Exists(List.copyOf(variables), body);
  }

  static Goal lambda(List<Var> parameters, Goal body) {
    if (parameters.isEmpty()) {
      return body;
    }
    return body instanceof Lambda inner
        ? new Lambda(concat(parameters, inner.parameters()), inner.body())
        : new Lambda(List.copyOf(parameters), body);
  }

  /** The application, with an abstraction at its head reduced. */
  static Goal apply(Goal head, List<? extends Argument> arguments) {
    if (arguments.isEmpty()) {
      return head;
    }
    if (head instanceof Apply inner) {
      return apply(inner.head(), Goal.<Argument>concat(inner.arguments(), arguments));
    }
    if (head instanceof Lambda lambda) {
      List<Var> parameters = lambda.parameters();
      int given = Math.min(parameters.size(), arguments.size());
      Goal rest = lambda(parameters.subList(given, parameters.size()), lambda.body());
      Goal reduced =
          Substitution.of(parameters.subList(0, given), arguments.subList(0, given)).apply(rest);
      return apply(reduced, arguments.subList(given, arguments.size()));
    }
    return new Apply(head, List.copyOf(arguments));
  }

  static Goal call(Var relation, List<? extends Argument> arguments) {
    return apply(new Ref(relation), arguments);
  }

  static List<Goal> conjuncts(Goal goal) {
    return goal instanceof And and ? and.operands() : goal.equals(TRUE) ? List.of() : List.of(goal);
  }

  static List<Goal> disjuncts(Goal goal) {
    return goal instanceof Or or ? or.operands() : goal.equals(FALSE) ? List.of() : List.of(goal);
  }

  private static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}
