package org.hochc.frontend.trusted.encode.data;

import java.util.ArrayList;
import java.util.Collections;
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
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Type;

/**
 * A set of values, or a family of sets indexed by integers. Its slots are a relation that holds of
 * the individuals of each member, and then the members' own relations, which take those individuals
 * first. It may hold of more than the real members.
 */
public final class Members implements Layout {
  private final Layout element;
  private final int indices;
  private final Slots slots;

  public Members(Layout element, int indices) {
    this.element = element;
    this.indices = indices;
    slots =
        element.slots().members().taking(Collections.nCopies(indices, Sort.INT)).prefixed("_has");
  }

  @Override
  public Type type() {
    return element.type();
  }

  public Layout element() {
    return element;
  }

  public boolean indexed() {
    return indices > 0;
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
  public Order compare(Symbolic a, Symbolic b) {
    return Order.unordered(Symbolic.choice());
  }

  @Override
  public List<Reading> describe() {
    return List.of();
  }

  /** Any one member of a set without indices. The variables are those for its individuals. */
  public static Drawn<Packed> draw(List<Goal> set, List<Var> individuals) {
    List<Goal> applied = Relations.applyAll(set, individuals);
    return new Drawn<>(
        new Packed(List.copyOf(individuals), applied.subList(1, applied.size())), applied.get(0));
  }

  /** Any member that may stand at a key, of which only as much counts as the set has indices. */
  public Drawn<Packed> draw(List<Goal> set, List<Term> key, String name) {
    return draw(
        Relations.applyAll(set, key.subList(0, indices)),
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
            is(packed, relation, arguments.subList(indices, arguments.size())));
  }

  /** The members of both sets; but by index, the first's where it is chosen, else the second's. */
  public List<Goal> overlay(
      List<Goal> first, Function<List<Term>, Formula> chosen, List<Goal> second) {
    return build(
        (relation, arguments) -> {
          Goal one = Goal.apply(first.get(relation), arguments);
          Goal other = Goal.apply(second.get(relation), arguments);
          if (!indexed()) {
            return one.equals(other) ? one : Goal.or(one, other);
          }
          Formula test =
              chosen.apply(arguments.subList(0, indices).stream().map(Term.class::cast).toList());
          return Goal.or(Goal.and(Goal.of(test), one), Goal.and(Goal.of(Formula.not(test)), other));
        });
  }

  /** The member at a key of a set that is the content of a location. */
  public Drawn<Symbolic> read(Symbolic set, List<Term> key, String name) {
    return draw(pack(set).relations(), key, name).map(element::unpack);
  }

  /** The set with a member put at all the indices that start with a key. */
  public Packed write(Relations relations, Symbolic set, List<Term> key, Symbolic member) {
    List<Goal> written =
        overlay(
            only(member),
            at -> Packed.of(at.subList(0, key.size())).agreesWith(Packed.of(key)),
            pack(set).relations());
    return new Packed(List.of(), written.stream().map(relations::small).toList());
  }

  private List<Goal> build(BiFunction<Integer, List<Argument>, Goal> body) {
    return IntStream.range(0, slots.relations().size())
        .mapToObj(i -> Relations.of(slots.relations().get(i).sort(), all -> body.apply(i, all)))
        .toList();
  }
}
