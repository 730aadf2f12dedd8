package org.hochc.core.search.infer;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;

/**
 * Finds the results among a relation's parameters: the last ones, if nothing is ever known of their
 * arguments before the call. Neither a precondition nor the type of another parameter can gain from
 * mentioning a result, and unknowns with fewer arguments are far easier to solve.
 */
final class Modes {
  /** How many leading parameters of a relation are inputs, and the same for its relational ones. */
  static final class Mode {
    private final Map<Integer, Mode> nested = new HashMap<>();
    private int inputs;

    /** The visits that have assumed its later parameters to be results. */
    private final Set<Runnable> readers = new LinkedHashSet<>();

    int inputs() {
      return inputs;
    }

    Mode parameter(int position) {
      return nested.computeIfAbsent(position, p -> new Mode());
    }
  }

  private final Map<Var, Mode> modes = new HashMap<>();
  private final Set<Runnable> pending = new LinkedHashSet<>();
  private Runnable current;

  Modes(LogicProgram program) {
    Goal goal = program.goal() instanceof Goal.Exists e ? e.body() : program.goal();
    current = () -> visit(goal, new HashSet<>());
    pending.add(current);
    for (LogicProgram.Definition d : program.definitions()) {
      pending.add(() -> abstraction(d.parameters(), d.body(), of(d.relation())));
    }
    while (!pending.isEmpty()) {
      current = pending.iterator().next();
      pending.remove(current);
      current.run();
    }
  }

  Mode of(Var relation) {
    return modes.computeIfAbsent(relation, r -> new Mode());
  }

  private void abstraction(List<Var> parameters, Goal body, Mode mode) {
    for (int i = 0; i < parameters.size(); i++) {
      if (!parameters.get(i).isIndividual()) {
        modes.put(parameters.get(i), mode.parameter(i));
      }
    }
    mode.readers.add(current);
    visit(body, new HashSet<>(parameters.subList(mode.inputs, parameters.size())));
  }

  /** Takes from {@code untouched} the variables that the goal mentions. */
  private void visit(Goal goal, Set<Var> untouched) {
    switch (goal.kind()) {
      case EXISTS -> {
        Goal.Exists e = (Goal.Exists) goal;
        untouched.addAll(e.variables());
        visit(e.body(), untouched);
      }
      case AND -> ((Goal.And) goal).operands().forEach(conjunct -> visit(conjunct, untouched));
      case OR -> {
        Goal.Or or = (Goal.Or) goal;
        Set<Var> before = Set.copyOf(untouched);
        for (Goal disjunct : or.operands()) {
          Set<Var> after = new HashSet<>(before);
          visit(disjunct, after);
          untouched.retainAll(after);
        }
      }
      case CONSTRAINT -> FreeVariables.of(goal).forEach(untouched::remove);
      case REF, APPLY -> call(Call.of(goal).orElseThrow(), untouched);
      case GUARDED, LAMBDA -> throw new IllegalArgumentException("not a proposition: " + goal);
    }
  }

  private void call(Call call, Set<Var> untouched) {
    Mode mode = of(call.relation());
    for (int i = 0; i < call.arguments().size(); i++) {
      Argument argument = call.arguments().get(i);
      if (i >= mode.inputs && !(argument instanceof Var variable && untouched.contains(variable))) {
        mode.inputs = i + 1;
        pending.addAll(mode.readers);
      }
      FreeVariables.of(argument).forEach(untouched::remove);
      if (argument instanceof Goal.Lambda lambda) {
        abstraction(lambda.parameters(), lambda.body(), mode.parameter(i));
      } else if (argument instanceof Goal proposition) {
        abstraction(List.of(), proposition, mode.parameter(i));
      }
    }
  }
}
