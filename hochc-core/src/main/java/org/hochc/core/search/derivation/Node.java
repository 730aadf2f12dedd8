package org.hochc.core.search.derivation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * One occurrence of a goal term in an unfolding, with what the current branch has made of it. A
 * branch that comes to it again overwrites that.
 */
final class Node {
  /** What the variables of a term stand for. */
  record Scope(Map<Var, Term> individuals, Map<Var, Closure> relations) {
    static final Scope EMPTY = new Scope(Map.of(), Map.of());

    Scope with(List<Var> variables, List<Closure> values) {
      Scope extended = new Scope(new HashMap<>(individuals), new HashMap<>(relations));
      for (int i = 0; i < variables.size(); i++) {
        if (values.get(i).term() instanceof Term term) {
          extended.individuals.put(variables.get(i), term);
        } else {
          extended.relations.put(variables.get(i), values.get(i));
        }
      }
      return extended;
    }
  }

  /** A goal term with its scope, or a term of the store, which needs none. */
  record Closure(Argument term, Scope scope) {
    static Closure of(Term term) {
      return new Closure(term, Scope.EMPTY);
    }
  }

  /** A choice that a derivation must record. */
  sealed interface Entry {}

  /** The value of an existential variable. */
  record Witness(Var variable) implements Entry {}

  /** The place of a disjunction or an atom that was left for later. */
  record Deferred(Node node) implements Entry {}

  final Goal goal;
  final Scope scope;

  /** Whether the goal is the body of a relation, or else a disjunction inside one. */
  final boolean isBody;

  int chosen;
  List<Entry> entries = List.of();

  Node(Goal goal, Scope scope, boolean isBody) {
    this.goal = goal;
    this.scope = scope;
    this.isBody = isBody;
  }

  List<Goal> alternatives() {
    return goal instanceof Goal.Or or ? or.operands() : List.of(goal);
  }

  /** Whether every individual that the goal depends on has a known value. */
  boolean isGround(Store store) {
    Set<Closure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Closure> open = new ArrayDeque<>(List.of(new Closure(goal, scope)));
    while (!open.isEmpty()) {
      Closure closure = open.pop();
      for (Var variable : FreeVariables.of(closure.term())) {
        Term term = closure.scope().individuals().get(variable);
        if (term != null && !FreeVariables.of(store.resolve(term)).isEmpty()) {
          return false;
        }
        Closure inner = closure.scope().relations().get(variable);
        if (inner != null && seen.add(inner)) {
          open.push(inner);
        }
      }
    }
    return true;
  }

  /** The derivation below this body, on a branch that has nothing left to do. */
  Derivation derivation(Function<Var, Term> values) {
    List<Derivation.Step> steps = new ArrayList<>();
    Deque<Node> bodies = new ArrayDeque<>(List.of(this));
    while (!bodies.isEmpty()) {
      List<Integer> cases = new ArrayList<>();
      List<Var> witnesses = new ArrayList<>();
      Deque<Node> premises = new ArrayDeque<>();
      bodies.pop().collect(cases, witnesses, premises);
      premises.forEach(bodies::push);
      steps.add(new Derivation.Step(List.copyOf(cases), witnesses.stream().map(values).toList()));
    }
    return new Derivation(List.copyOf(steps));
  }

  private void collect(List<Integer> cases, List<Var> witnesses, Deque<Node> premises) {
    if (goal instanceof Goal.Or) {
      cases.add(chosen);
    }
    for (Entry entry : entries) {
      if (entry instanceof Witness witness) {
        witnesses.add(witness.variable());
      } else if (entry instanceof Deferred deferred && deferred.node().isBody) {
        premises.push(deferred.node());
      } else {
        ((Deferred) entry).node().collect(cases, witnesses, premises);
      }
    }
  }
}
