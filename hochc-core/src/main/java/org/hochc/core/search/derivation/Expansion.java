package org.hochc.core.search.derivation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.search.derivation.Node.Closure;
import org.hochc.core.search.derivation.Node.Scope;

/**
 * Evaluates one disjunct of a goal term, up to where it needs a choice or the unfolding of a
 * relation.
 */
final class Expansion {
  private final Map<Var, LogicProgram.Definition> definitions;
  private final Guide guide;
  private final Store store;
  private final Map<Var, Term> given;
  private final List<Node.Entry> entries = new ArrayList<>();

  /** {@code given} holds values for existential variables. */
  Expansion(
      Map<Var, LogicProgram.Definition> definitions,
      Guide guide,
      Store store,
      Map<Var, Term> given) {
    this.definitions = definitions;
    this.guide = guide;
    this.store = store;
    this.given = given;
  }

  List<Node.Entry> entries() {
    return entries;
  }

  /** Gives the store the term's constraints, and tells whether they can hold as far as it sees. */
  boolean open(Goal goal, Scope scope, List<Closure> arguments) {
    return switch (goal.kind()) {
      case CONSTRAINT ->
          store.assume(
              Substitution.of(scope.individuals()).apply(((Goal.Constraint) goal).formula()));
      case AND ->
          ((Goal.And) goal)
              .operands().stream().allMatch(operand -> open(operand, scope, List.of()));
      case OR -> defer(new Node(goal, scope, false));
      case EXISTS -> existential((Goal.Exists) goal, scope);
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        int taken = lambda.parameters().size();
        yield open(
            lambda.body(),
            scope.with(lambda.parameters(), arguments.subList(0, taken)),
            arguments.subList(taken, arguments.size()));
      }
      case APPLY -> {
        Goal.Apply apply = (Goal.Apply) goal;
        List<Closure> all = new ArrayList<>();
        apply.arguments().forEach(argument -> all.add(close(argument, scope)));
        all.addAll(arguments);
        yield open(apply.head(), scope, all);
      }
      case REF -> call(((Goal.Ref) goal).variable(), scope, arguments);
      case GUARDED -> throw Subgoals.guardLeft(goal);
    };
  }

  private boolean existential(Goal.Exists exists, Scope scope) {
    List<Closure> witnesses = new ArrayList<>();
    for (Var variable : exists.variables()) {
      Var witness = variable.fresh();
      entries.add(new Node.Witness(witness));
      witnesses.add(Closure.of(witness));
      if (!store.assume(Formula.equal(witness, given.getOrDefault(variable, witness)))) {
        return false;
      }
    }
    return open(exists.body(), scope.with(exists.variables(), witnesses), List.of());
  }

  private boolean call(Var relation, Scope scope, List<Closure> arguments) {
    Closure closure = scope.relations().get(relation);
    if (closure != null) {
      return open((Goal) closure.term(), closure.scope(), arguments);
    }
    LogicProgram.Definition definition = Objects.requireNonNull(definitions.get(relation));
    List<Term> individuals =
        arguments.stream()
            .map(Closure::term)
            .filter(Term.class::isInstance)
            .map(Term.class::cast)
            .toList();
    return store.assume(guide.restriction(relation, individuals))
        && defer(
            new Node(
                definition.body(), Scope.EMPTY.with(definition.parameters(), arguments), true));
  }

  private boolean defer(Node node) {
    entries.add(new Node.Deferred(node));
    return true;
  }

  private Closure close(Argument argument, Scope scope) {
    if (argument instanceof Term term) {
      return Closure.of(store.argument(Substitution.of(scope.individuals()).apply(term)));
    }
    Closure known = argument instanceof Goal.Ref ref ? scope.relations().get(ref.variable()) : null;
    return known != null ? known : new Closure(argument, scope);
  }
}
