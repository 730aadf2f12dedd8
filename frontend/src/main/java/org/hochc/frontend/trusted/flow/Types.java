package org.hochc.frontend.trusted.flow;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/** Questions about what a type is made of. */
public final class Types {
  private Types() {}

  /** The types directly inside a type; of a variant, the fields of each constructor in turn. */
  static List<Type> partsOf(Type type) {
    return switch (type.kind()) {
      case BASE -> List.of();
      case TUPLE -> ((Type.Tuple) type).components();
      case ARROW -> List.of(((Type.Arrow) type).parameter(), ((Type.Arrow) type).result());
      case CELL -> List.of(((Type.Cell) type).content());
      case ARRAY -> List.of(((Type.Array) type).element());
      case VARIANT ->
          ((Variant) type).constructors().stream().flatMap(c -> c.fields().stream()).toList();
    };
  }

  /** Whether the type, or one at any depth inside it, passes a test. */
  public static boolean mentions(Type type, Predicate<Type> test) {
    return mentions(type, test, new HashSet<>());
  }

  private static boolean mentions(Type type, Predicate<Type> test, Set<Variant> seen) {
    if (type instanceof Variant variant && !seen.add(variant)) {
      return false;
    }
    return test.test(type) || partsOf(type).stream().anyMatch(part -> mentions(part, test, seen));
  }

  public static boolean holdsFunctions(Type type) {
    return mentions(type, Type.Arrow.class::isInstance);
  }

  public static boolean isMutable(Type type) {
    return type instanceof Type.Cell || type instanceof Type.Array;
  }

  /** Whether a value of a variant can hold another. */
  public static boolean isRecursive(Variant variant) {
    return partsOf(variant).stream().anyMatch(field -> mentions(field, variant::equals));
  }

  /** A type as a specification that asks nothing of values but that functions do not fail. */
  public static Refined unrefined(Type type) {
    if (type instanceof Type.Arrow arrow) {
      return new Refined.Arrow(unrefined(arrow.parameter()), unrefined(arrow.result()));
    }
    return type instanceof Type.Tuple tuple
        ? new Refined.Tuple(tuple.components().stream().map(Types::unrefined).toList())
        : new Refined.Value(type, Var.integer("v"), Formula.TRUE);
  }

  /** Whether a specification has a predicate anywhere. */
  public static boolean saysSomething(Refined type) {
    return switch (type.kind()) {
      case VALUE -> !((Refined.Value) type).predicate().equals(Formula.TRUE);
      case TUPLE -> ((Refined.Tuple) type).components().stream().anyMatch(Types::saysSomething);
      case ARROW ->
          saysSomething(((Refined.Arrow) type).parameter())
              || saysSomething(((Refined.Arrow) type).result());
    };
  }

  /** The specification with the functions and tuples that it leaves unrefined spelt out. */
  public static Refined spelt(Refined refined) {
    return refined instanceof Refined.Value && saysSomething(refined)
        ? refined
        : structureOf(refined);
  }

  /** The same, but without any predicate on a function or a tuple as a whole. */
  public static Refined structureOf(Refined refined) {
    return refined instanceof Refined.Value value
            && (value.type() instanceof Type.Arrow || value.type() instanceof Type.Tuple)
        ? unrefined(value.type())
        : refined;
  }

  /** Whether each variant in a type has a finite value. Those of any other must be cyclic. */
  public static boolean hasFiniteParts(Type type) {
    return !mentions(type, part -> part instanceof Variant && !isInhabited(part, Set.of()));
  }

  /** Whether a type has a finite value that avoids some variants. */
  private static boolean isInhabited(Type type, Set<Variant> avoided) {
    if (type instanceof Type.Tuple tuple) {
      return tuple.components().stream().allMatch(part -> isInhabited(part, avoided));
    }
    if (!(type instanceof Variant variant)) {
      return true;
    }
    Set<Variant> more = new HashSet<>(avoided);
    return more.add(variant)
        && variant.constructors().stream()
            .anyMatch(c -> c.fields().stream().allMatch(field -> isInhabited(field, more)));
  }
}
