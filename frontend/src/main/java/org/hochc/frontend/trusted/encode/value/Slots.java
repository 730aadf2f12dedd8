package org.hochc.frontend.trusted.encode.value;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.clause.Relations;

/**
 * The variables of the logic that stand for one value of the program: some individuals (integers or
 * terms), and some relations.
 */
public record Slots(List<Slot> individuals, List<Slot> relations) {
  public static final Slots NONE = new Slots(List.of(), List.of());

  /** One of them. Its variables are named by the name of the value and then the suffix. */
  public record Slot(String suffix, Sort sort) {}

  public static Slots integers(String... suffixes) {
    return new Slots(Stream.of(suffixes).map(s -> new Slot(s, Sort.INT)).toList(), List.of());
  }

  public static Slots individual(Sort.Individual sort) {
    return new Slots(List.of(new Slot("", sort)), List.of());
  }

  /** The slots of several values, one after another. */
  public static Slots of(List<? extends Layout> layouts) {
    return new Slots(
        layouts.stream().flatMap(layout -> layout.slots().individuals.stream()).toList(),
        layouts.stream().flatMap(layout -> layout.slots().relations.stream()).toList());
  }

  public Slots plus(Slots other) {
    return new Slots(
        Stream.concat(individuals.stream(), other.individuals.stream()).toList(),
        Stream.concat(relations.stream(), other.relations.stream()).toList());
  }

  public boolean isEmpty() {
    return individuals.isEmpty() && relations.isEmpty();
  }

  /** The sorts in the order in which the slots are passed. */
  public List<Sort> sorts() {
    return Stream.concat(individuals.stream(), relations.stream()).map(Slot::sort).toList();
  }

  /**
   * The slots of a set of such values: a relation that holds of the individuals of each member, and
   * then each of their relations, which takes those individuals first.
   */
  public Slots members() {
    List<Slot> all = new ArrayList<>(List.of(new Slot("", Sort.PROP)));
    all.addAll(prefixed("_then").relations);
    return new Slots(List.of(), all).taking(individuals.stream().map(Slot::sort).toList());
  }

  /** The same slots, whose relations take some more parameters first. */
  public Slots taking(List<? extends Sort> parameters) {
    List<Slot> longer = new ArrayList<>();
    for (Slot relation : relations) {
      Sort sort = relation.sort();
      for (int i = parameters.size() - 1; i >= 0; i--) {
        sort = new Sort.Arrow(parameters.get(i), sort);
      }
      longer.add(new Slot(relation.suffix(), sort));
    }
    return new Slots(individuals, longer);
  }

  public Slots prefixed(String prefix) {
    UnaryOperator<Slot> rename = slot -> new Slot(prefix + slot.suffix(), slot.sort());
    return new Slots(
        individuals.stream().map(rename).toList(), relations.stream().map(rename).toList());
  }

  /** New variables for a value with a name. */
  public Variables fresh(String name) {
    Function<Slot, Var> variable = slot -> new Var(name + slot.suffix(), slot.sort());
    return new Variables(
        individuals.stream().map(variable).toList(), relations.stream().map(variable).toList());
  }

  /** What fills the slots of a value that is not there: zeros, and empty relations. */
  public Packed blank() {
    return new Packed(
        individuals.stream().map(slot -> zero(slot.sort(), Set.of()).orElseThrow()).toList(),
        relations.stream().map(slot -> Relations.of(slot.sort(), all -> Goal.FALSE)).toList());
  }

  private static Optional<Term> zero(Sort sort, Set<DataType> avoided) {
    if (!(sort instanceof DataType type)) {
      return Optional.of(Term.of(0));
    }
    Set<DataType> more = new HashSet<>(avoided);
    if (more.add(type)) {
      for (DataType.Constructor constructor : type.constructors()) {
        List<Term> fields =
            constructor.fields().stream().flatMap(field -> zero(field, more).stream()).toList();
        if (fields.size() == constructor.fields().size()) {
          return Optional.of(new Term.Construct(constructor, fields));
        }
      }
    }
    return Optional.empty();
  }
}
