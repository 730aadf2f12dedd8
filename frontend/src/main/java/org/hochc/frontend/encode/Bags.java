package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Operations on the relations of a {@link Layout.Bag}, once they have been given any index. */
final class Bags {
  private Bags() {}

  /** Any one element. The variables are those for its individuals. */
  static Value.Packed draw(Path path, List<Goal> bag, List<Var> individuals) {
    List<Goal> applied = Relations.applyAll(bag, individuals);
    path.assume(applied.get(0));
    return new Value.Packed(List.copyOf(individuals), applied.subList(1, applied.size()));
  }

  /** Any element that may stand at an index. */
  static Value.Packed draw(Path path, Layout.Bag layout, List<Goal> bag, Term index, String name) {
    return draw(
        path,
        Relations.applyAll(bag, layout.indexed() ? List.of(index) : List.of()),
        Slots.of(layout.element(), name).individuals());
  }

  /** Says that the arguments of a bag's relation with some number describe just this element. */
  static Goal is(Value.Packed element, int relation, List<Argument> arguments) {
    List<Goal> goals = new ArrayList<>();
    int individuals = element.terms().size();
    for (int i = 0; i < individuals; i++) {
      goals.add(Goal.of(Formula.equal((Term) arguments.get(i), element.terms().get(i))));
    }
    if (relation > 0) {
      goals.add(
          Goal.apply(
              element.relations().get(relation - 1),
              arguments.subList(individuals, arguments.size())));
    }
    return Goal.and(goals);
  }

  /** The bag that has one element, at every index. */
  static List<Goal> only(Layout.Bag layout, Value.Packed element) {
    return build(
        layout,
        (relation, arguments) ->
            is(element, relation, arguments.subList(layout.indexed() ? 1 : 0, arguments.size())));
  }

  /**
   * The elements of the first bag; but by position, the second's wherever the index is not chosen.
   */
  static List<Goal> overlay(
      Layout.Bag layout, List<Goal> first, Function<Term, Formula> chosen, List<Goal> second) {
    return build(
        layout,
        (relation, arguments) -> {
          Goal one = Goal.apply(first.get(relation), arguments);
          Goal other = Goal.apply(second.get(relation), arguments);
          if (!layout.indexed()) {
            return one.equals(other) ? one : Goal.or(one, other);
          }
          Formula test = chosen.apply((Term) arguments.get(0));
          return Goal.or(Goal.and(Goal.of(test), one), Goal.and(Goal.of(Formula.not(test)), other));
        });
  }

  private static List<Goal> build(
      Layout.Bag layout, BiFunction<Integer, List<Argument>, Goal> body) {
    List<Var> slots = Slots.of(layout).relations();
    return IntStream.range(0, slots.size())
        .mapToObj(i -> Relations.of(slots.get(i).sort(), arguments -> body.apply(i, arguments)))
        .toList();
  }
}
