package org.hochc.frontend.encode.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.encode.clause.Relations;
import org.hochc.frontend.encode.value.Layout;
import org.hochc.frontend.encode.value.Order;
import org.hochc.frontend.encode.value.Packed;
import org.hochc.frontend.encode.value.Path;
import org.hochc.frontend.encode.value.Reading;
import org.hochc.frontend.encode.value.Slots;
import org.hochc.frontend.encode.value.Symbolic;
import org.hochc.frontend.ir.Type;

/**
 * A set of values, perhaps by index: a relation that holds of the individuals of each, and then
 * each of their relations, which takes those individuals first. It may hold of more than the real
 * ones.
 */
public final class Members implements Layout {
  private final Layout element;
  private final boolean indexed;
  private final Slots slots;

  public Members(Layout element, boolean indexed) {
    this.element = element;
    this.indexed = indexed;
    slots =
        element.slots().members().taking(indexed ? List.of(Sort.INT) : List.of()).prefixed("_has");
  }

  @Override
  public Type type() {
    return element.type();
  }

  public Layout element() {
    return element;
  }

  public boolean indexed() {
    return indexed;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public Formula range(List<Term> individuals) {
    return Formula.TRUE;
  }

  @Override
  public Order compare(Path path, Symbolic a, Symbolic b) {
    return Order.unordered(Symbolic.choice());
  }

  @Override
  public List<Reading> describe() {
    return List.of();
  }

  /** Any one member of a set without indices. The variables are those for its individuals. */
  public static Packed draw(Path path, List<Goal> set, List<Var> individuals) {
    List<Goal> applied = Relations.applyAll(set, individuals);
    path.assume(applied.get(0));
    return new Packed(List.copyOf(individuals), applied.subList(1, applied.size()));
  }

  /** Any member that may stand at an index. */
  public Packed draw(Path path, List<Goal> set, Term index, String name) {
    return draw(
        path,
        Relations.applyAll(set, indexed ? List.of(index) : List.of()),
        element.slots().fresh(name).individuals());
  }

  /** Says that the arguments of a set's relation with some number describe just this member. */
  public static Goal is(Packed member, int relation, List<Argument> arguments) {
    List<Goal> goals = new ArrayList<>();
    int individuals = member.terms().size();
    for (int i = 0; i < individuals; i++) {
      goals.add(Goal.of(Formula.equal((Term) arguments.get(i), member.terms().get(i))));
    }
    if (relation > 0) {
      goals.add(
          Goal.apply(
              member.relations().get(relation - 1),
              arguments.subList(individuals, arguments.size())));
    }
    return Goal.and(goals);
  }

  /** The set that has one member, at every index. */
  public List<Goal> only(Symbolic member) {
    Packed packed = element.pack(member);
    return build(
        (relation, arguments) ->
            is(packed, relation, arguments.subList(indexed ? 1 : 0, arguments.size())));
  }

  /** The members of both sets; but by index, the first's where it is chosen, else the second's. */
  public List<Goal> overlay(List<Goal> first, Function<Term, Formula> chosen, List<Goal> second) {
    return build(
        (relation, arguments) -> {
          Goal one = Goal.apply(first.get(relation), arguments);
          Goal other = Goal.apply(second.get(relation), arguments);
          if (!indexed) {
            return one.equals(other) ? one : Goal.or(one, other);
          }
          Formula test = chosen.apply((Term) arguments.get(0));
          return Goal.or(Goal.and(Goal.of(test), one), Goal.and(Goal.of(Formula.not(test)), other));
        });
  }

  /** The member at an index of a set that is the content of a place. */
  public Symbolic read(Path path, Symbolic set, Term index, String name) {
    return element.unpack(draw(path, pack(set).relations(), index, name));
  }

  /** The set with a member put at an index. */
  public Packed write(Path path, Symbolic set, Term index, Symbolic member) {
    List<Goal> written =
        overlay(only(member), at -> Formula.equal(at, index), pack(set).relations());
    return new Packed(List.of(), written.stream().map(path.relations()::small).toList());
  }

  private List<Goal> build(BiFunction<Integer, List<Argument>, Goal> body) {
    return IntStream.range(0, slots.relations().size())
        .mapToObj(i -> Relations.of(slots.relations().get(i).sort(), all -> body.apply(i, all)))
        .toList();
  }
}
