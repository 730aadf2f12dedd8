package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;

/** Variables for the individuals and the relations of a value. */
public record Slots(List<Var> individuals, List<Var> relations) {
  private static final Slots NONE = new Slots(List.of(), List.of());

  /** New variables for a layout, each named by the suffix that tells it from the others. */
  public static Slots of(Layout layout) {
    if (layout instanceof Layout.Scalar scalar) {
      return new Slots(List.of(new Var("", scalar.sort())), List.of());
    }
    if (layout instanceof Layout.Hidden) {
      return NONE;
    }
    if (layout instanceof Layout.Product product) {
      return ofAll(product.parts());
    }
    if (layout instanceof Layout.Text) {
      return integer(true, "").plus(integer(true, "_length"));
    }
    if (layout instanceof Layout.Reference reference) {
      return integer(reference.ambiguous(), "_place")
          .plus(integer(reference.type() instanceof Type.Array, "_length"));
    }
    if (layout instanceof Layout.Sum sum) {
      return integer(true, "_tag").plus(ofAll(sum.cases()));
    }
    if (layout instanceof Layout.Summary summary) {
      String size = summary.type().style() == Variant.Style.LIST ? "_length" : "_size";
      return integer(summary.tagged(), "_tag")
          .plus(integer(true, size))
          .plus(ofAll(summary.nodes()));
    }
    if (layout instanceof Layout.Bag bag) {
      List<Var> index = integer(bag.indexed(), "").individuals;
      return new Slots(List.of(), renamed("_has", taking(index, bag(of(bag.element())))));
    }
    if (layout instanceof Layout.Arrow arrow) {
      return new Slots(
          List.of(), taking(of(arrow.parameter()).all(), arrow.signature().relations()));
    }
    throw new AssertionError(layout);
  }

  /** New variables for a value with a name. */
  static Slots of(Layout layout, String name) {
    return of(layout).named(name);
  }

  private static Slots ofAll(List<? extends Layout> layouts) {
    return layouts.stream().map(Slots::of).reduce(NONE, Slots::plus);
  }

  private static Slots integer(boolean present, String suffix) {
    return present ? new Slots(List.of(Var.integer(suffix)), List.of()) : NONE;
  }

  /** The relations of a bag whose elements have these slots. */
  static List<Var> bag(Slots element) {
    List<Var> relations = new ArrayList<>(List.of(new Var("", Sort.PROP)));
    relations.addAll(renamed("_then", element.relations));
    return taking(element.individuals, relations);
  }

  /** Relations that take some more parameters first. */
  static List<Var> taking(List<Var> parameters, List<Var> relations) {
    List<Var> longer = new ArrayList<>();
    for (Var relation : relations) {
      Sort sort = relation.sort();
      for (int i = parameters.size() - 1; i >= 0; i--) {
        sort = new Sort.Arrow(parameters.get(i).sort(), sort);
      }
      longer.add(new Var(relation.name(), sort));
    }
    return longer;
  }

  static List<Var> renamed(String prefix, List<Var> variables) {
    return variables.stream().map(v -> new Var(prefix + v.name(), v.sort())).toList();
  }

  Slots named(String name) {
    return new Slots(renamed(name, individuals), renamed(name, relations));
  }

  Slots plus(Slots other) {
    return new Slots(
        Stream.concat(individuals.stream(), other.individuals.stream()).toList(),
        Stream.concat(relations.stream(), other.relations.stream()).toList());
  }

  /** The variables in the order in which they are passed. */
  public List<Var> all() {
    return Stream.concat(individuals.stream(), relations.stream()).toList();
  }

  /** The value that the variables stand for. */
  Value.Packed value() {
    return new Value.Packed(
        List.copyOf(individuals), relations.stream().<Goal>map(Goal.Ref::new).toList());
  }
}
