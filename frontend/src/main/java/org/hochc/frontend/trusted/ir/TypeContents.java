package org.hochc.frontend.trusted.ir;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What the values of a type are made of. Each question is answered here, and nowhere else. */
public final class TypeContents {
  private TypeContents() {}

  /** The types that pass a test, among a type and those at any depth inside it. */
  public static Set<Type> within(Type type, Predicate<Type> test) {
    Set<Type> found = new LinkedHashSet<>();
    search(
        type,
        true,
        part -> {
          if (test.test(part)) {
            found.add(part);
          }
          return false;
        });
    return found;
  }

  /** Whether the type, or one at any depth inside it, passes a test. */
  public static boolean mentions(Type type, Predicate<Type> test) {
    return search(type, true, test);
  }

  /** Like {@link #mentions}, but it does not look at the parameters and results of functions. */
  public static boolean holds(Type type, Predicate<Type> test) {
    return search(type, false, test);
  }

  private static boolean search(Type type, boolean intoFunctions, Predicate<Type> test) {
    if (type instanceof Type.Base) {
      return test.test(type);
    }
    Set<Variant> seen = new HashSet<>();
    Deque<Type> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      Type next = pending.pop();
      if (next instanceof Variant variant && !seen.add(variant)) {
        continue;
      }
      if (test.test(next)) {
        return true;
      }
      if (intoFunctions || !(next instanceof Type.Arrow)) {
        pending.addAll(Parts.of(next));
      }
    }
    return false;
  }

  public static boolean holdsFunctions(Type type) {
    return mentions(type, Type.Arrow.class::isInstance);
  }

  /** Whether the type itself is that of a cell or an array. */
  public static boolean isMutable(Type type) {
    return type instanceof Type.Cell || type instanceof Type.Array;
  }

  /** Whether a value may lead to mutable state: it holds a cell, an array or a closure. */
  public static boolean mayHoldCells(Type type) {
    return mentions(
        type,
        part ->
            switch (part.kind()) {
              case ARROW, CELL, ARRAY -> true;
              case BASE, TUPLE, VARIANT -> false;
            });
  }

  /**
   * Whether a value is nothing but its structure. Two such values that are equal cannot be told
   * apart, no write changes one, and comparing them is a total order that never raises. That rules
   * out closures, cells and arrays; floats, for NaN and the two zeros; and exceptions, whose order
   * and places the structure does not show.
   */
  public static boolean isPlainData(Type type) {
    return !mentions(
        type,
        part ->
            switch (part.kind()) {
              case ARROW, CELL, ARRAY -> true;
              case BASE -> part.equals(Type.FLOAT);
              case TUPLE -> false;
              case VARIANT -> ((Variant) part).style() == Variant.Style.EXCEPTION;
            });
  }

  /** Whether a write can make a value cyclic, without any function on the cycle. */
  public static boolean mayBeCyclic(Type type) {
    return holds(type, part -> isMutable(part) && holds(Parts.of(part).get(0), part::equals));
  }

  /** Whether a value of a variant can hold another. */
  public static boolean isRecursive(Variant variant) {
    return Parts.of(variant).stream().anyMatch(field -> mentions(field, variant::equals));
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
