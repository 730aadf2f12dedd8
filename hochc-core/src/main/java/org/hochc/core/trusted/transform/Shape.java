package org.hochc.core.trusted.transform;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * The arguments of a call with what varies from call to call cut out: individuals, and relations
 * that are not defined by the program. Shapes that differ only in names are equal.
 */
record Shape(List<Var> holes, List<Argument> arguments) {
  /** A shape, and what was cut out of each hole. */
  record Cut(Shape shape, List<Argument> fillings) {}

  /** Cuts shapes out of calls, with one supply of variables so that they can be compared. */
  static final class Cutter {
    private record Slot(int index, Sort sort) {}

    private final Set<Var> defined;
    private final Map<Slot, Var> supply = new HashMap<>();

    Cutter(Set<Var> defined) {
      this.defined = defined;
    }

    /** The arguments at the positions in {@code whole} become one hole each. */
    Cut cut(Call call, List<Var> parameters, BitSet whole) {
      Cutting cutting = new Cutting();
      List<Argument> arguments = new ArrayList<>();
      for (int i = 0; i < parameters.size(); i++) {
        Argument argument = call.arguments().get(i);
        arguments.add(
            argument instanceof Goal goal && !whole.get(i)
                ? cutting.goal(goal)
                : Argument.of(cutting.hole(argument, parameters.get(i).sort())));
      }
      return new Cut(new Shape(cutting.holes, arguments), cutting.fillings);
    }

    private final class Cutting {
      private final List<Var> holes = new ArrayList<>();
      private final List<Argument> fillings = new ArrayList<>();
      private final Map<Var, Var> bound = new HashMap<>();
      private final Map<Term, Var> captured = new HashMap<>();
      private int next;

      private Var variable(Sort sort) {
        return supply.computeIfAbsent(new Slot(next++, sort), slot -> new Var("x", sort));
      }

      private Var hole(Argument filling, Sort sort) {
        Var hole = variable(sort);
        holes.add(hole);
        fillings.add(filling);
        return hole;
      }

      private Var capture(Term term) {
        return term instanceof Term.Num
            ? hole(term, Sort.INT)
            : captured.computeIfAbsent(
                term, t -> hole(t instanceof Var v ? EtaLong.argument(v) : t, t.sort()));
      }

      private List<Var> bind(List<Var> variables) {
        List<Var> canonical = variables.stream().map(v -> variable(v.sort())).toList();
        for (int i = 0; i < variables.size(); i++) {
          bound.put(variables.get(i), canonical.get(i));
        }
        return canonical;
      }

      private Var rename(Var variable) {
        Var canonical = bound.get(variable);
        return canonical != null
            ? canonical
            : defined.contains(variable) ? variable : capture(variable);
      }

      private Substitution renaming(Argument argument) {
        Map<Var, Var> images = new HashMap<>();
        FreeVariables.of(argument).forEach(v -> images.put(v, rename(v)));
        return Substitution.of(images);
      }

      private Goal goal(Goal goal) {
        return switch (goal.kind()) {
          case CONSTRAINT -> renaming(goal).apply(goal);
          case EXISTS -> {
            Goal.Exists e = (Goal.Exists) goal;
            yield new Goal.Exists(bind(e.variables()), goal(e.body()));
          }
          case LAMBDA -> {
            Goal.Lambda l = (Goal.Lambda) goal;
            yield new Goal.Lambda(bind(l.parameters()), goal(l.body()));
          }
          case REF, APPLY -> {
            Call call = Call.of(goal).orElseThrow();
            yield Goal.call(
                rename(call.relation()), call.arguments().stream().map(this::argument).toList());
          }
          case AND, OR, GUARDED -> Subgoals.map(goal, this::goal);
        };
      }

      private Argument argument(Argument argument) {
        if (argument instanceof Term term) {
          return FreeVariables.of(term).stream().anyMatch(bound::containsKey)
              ? renaming(term).apply(term)
              : capture(term);
        }
        return goal((Goal) argument);
      }
    }
  }

  /** How large the argument at a position is, counting the operations in its terms. */
  int sizeAt(int position) {
    return size(arguments.get(position));
  }

  private static int size(Argument argument) {
    return argument instanceof Term term ? size(term) : size((Goal) argument);
  }

  private static int size(Term term) {
    return switch (term.kind()) {
      case ARITH -> 1 + size(((Term.Arith) term).left()) + size(((Term.Arith) term).right());
      case VAR, NUM, ITE, CONSTRUCT, SELECT, SIZE -> 1;
    };
  }

  private static int size(Goal goal) {
    return switch (goal.kind()) {
      case CONSTRAINT ->
          ((Goal.Constraint) goal).formula() instanceof Formula.Compare c
              ? size(c.left()) + size(c.right())
              : 1;
      case APPLY -> 1 + ((Goal.Apply) goal).arguments().stream().mapToInt(Shape::size).sum();
      case REF, AND, OR, EXISTS, GUARDED, LAMBDA ->
          1 + Subgoals.of(goal).stream().mapToInt(Shape::size).sum();
    };
  }
}
