package org.hochc.frontend.trusted.ocaml.lower;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ocaml.lower.types.Grounding;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/**
 * Refuses the comparisons that could tell a lowered value from OCaml's. Each takes two uses of one
 * type, and whichever is lowered second is refused.
 *
 * <ul>
 *   <li>One extra tag stands for all that an open type of polymorphic variants does not name, but
 *       the real ones may come anywhere in the order. Only an input can have that tag.
 *   <li>{@link Retyping} wraps a function in a new closure, whereas in OCaml it stays the same one,
 *       which {@code compare} finds equal to itself.
 * </ul>
 */
final class ComparisonLimits {
  /** The types of some kind that are compared, and those that have an inexact value. */
  private record Limit(Predicate<Type> kind, String what, Set<Type> compared, Set<Type> inexact) {
    Limit(Predicate<Type> kind, String what) {
      this(kind, what, new HashSet<>(), new HashSet<>());
    }

    void note(Type type, boolean isCompared, Span place) {
      Set<Type> parts = TypeContents.within(type, kind);
      if (!Collections.disjoint(parts, isCompared ? inexact : compared)) {
        throw new Gap(place, what);
      }
      (isCompared ? compared : inexact).addAll(parts);
    }
  }

  /** The symbols that are {@code compare}, or a test of it against 0. */
  private static final Set<String> TOTAL = Set.of("COMPARE", "alike");

  private static final Set<String> ORDERING =
      Set.of("COMPARE", "LESS", "LESS_EQUAL", "GREATER", "GREATER_EQUAL");

  private final Limit tags;
  private final Limit functions =
      new Limit(Type.Arrow.class::isInstance, "Comparing a function that is used at a wider type");

  ComparisonLimits(Grounding grounding) {
    this.tags =
        new Limit(
            grounding::hasUnnamedTags,
            "Ordering polymorphic variants of an open type, which an input may have,");
  }

  /** Notes a call of an external of the library, on a first operand of some type. */
  void call(String symbol, Type operand, Span place) {
    if (ORDERING.contains(symbol)) {
      tags.note(operand, true, place);
    }
    if (TOTAL.contains(symbol)) {
      functions.note(operand, true, place);
    }
  }

  /** Notes that values may come from outside the program by way of a type. */
  void receive(Type type, Span place) {
    tags.note(type, false, place);
  }

  /** Notes that a function is wrapped in a new one of some type. */
  void wrap(Type type, Span place) {
    functions.note(type, false, place);
  }
}
