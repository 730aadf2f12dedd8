package org.hochc.frontend.encode;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.guards.Lar;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Spreads values over the slots of their layouts, and gathers them again. */
final class Packing {
  private static final int LARGEST_TERM = 24;
  private static final int LARGEST_DATA = 100;

  private final Encoder encoder;

  Packing(Encoder encoder) {
    this.encoder = encoder;
  }

  Value.Packed pack(Value value, Layout layout) {
    if (layout instanceof Layout.Hidden) {
      return Value.Packed.of(List.of());
    }
    if (value instanceof Value.Packed packed) {
      return packed;
    }
    if (value instanceof Value.Scalar || value instanceof Value.Truth) {
      return Value.Packed.of(List.of(Value.term(value)));
    }
    if (value instanceof Value.Tuple tuple) {
      return pack(tuple.parts(), (Layout.Product) layout);
    }
    if (value instanceof Value.Built built) {
      return encoder.variants.pack(built, layout);
    }
    if (value instanceof Value.Closure closure) {
      return encoder.graphs.pack(closure, (Layout.Arrow) layout);
    }
    throw new AssertionError(value);
  }

  Value.Packed pack(List<Value> values, Layout.Product layout) {
    return Value.Packed.join(
        IntStream.range(0, layout.parts().size())
            .mapToObj(i -> pack(values.get(i), layout.parts().get(i)))
            .toList());
  }

  /** The content of places, where one that has not been made is blank. */
  static List<Value> contents(Map<Place, Value> store, List<Place> places) {
    return places.stream()
        .map(
            place ->
                store.containsKey(place)
                    ? Objects.requireNonNull(store.get(place))
                    : unpack(blank(place.layout()), place.layout()))
        .toList();
  }

  /** A value that is a new object, and so is not taken for any other. */
  static Value unpack(Value.Packed packed, Layout layout) {
    if (layout instanceof Layout.Scalar) {
      return new Value.Scalar(packed.terms().get(0));
    }
    if (layout instanceof Layout.Hidden) {
      return Value.UNKNOWN;
    }
    return layout instanceof Layout.Product product
        ? new Value.Tuple(unpackAll(packed, product))
        : new Value.Packed(packed.terms(), packed.relations());
  }

  static List<Value> unpackAll(Value.Packed packed, Layout.Product layout) {
    List<Value.Packed> parts = packed.split(layout.parts());
    return IntStream.range(0, parts.size())
        .mapToObj(i -> unpack(parts.get(i), layout.parts().get(i)))
        .toList();
  }

  /** What fills the slots of a value that is not there: zeros, and empty relations. */
  static Value.Packed blank(Layout layout) {
    Slots slots = Slots.of(layout);
    return new Value.Packed(
        slots.individuals().stream().map(v -> zero(v.sort(), Set.of()).orElseThrow()).toList(),
        slots.relations().stream()
            .map(v -> Relations.of(v.sort(), arguments -> Goal.FALSE))
            .toList());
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

  /** Any value at all. A function in it may do whatever its signature allows. */
  static Value any(Path path, Layout layout, String name) {
    Slots slots = Slots.of(layout, name);
    path.assume(Ranges.of(layout, slots.individuals().iterator()));
    return unpack(
        new Value.Packed(
            List.copyOf(slots.individuals()),
            slots.relations().stream().map(v -> Lar.universal(v.sort())).toList()),
        layout);
  }

  /** The same value, with its large parts named, so that using it twice copies little. */
  Value small(Path path, Value value, Layout layout, String name) {
    if (value instanceof Value.Scalar || value instanceof Value.Truth) {
      return Weight.exceeds(Value.term(value), LARGEST_TERM)
          ? new Value.Scalar(named(path, Value.term(value), name))
          : value;
    }
    if (value instanceof Value.Built && Weight.exceeds(value, LARGEST_DATA)) {
      Value.Packed packed = pack(value, layout);
      return unpack(
          new Value.Packed(
              packed.terms().stream().map(term -> small(path, term, name)).toList(),
              packed.relations()),
          layout);
    }
    return value;
  }

  static Term small(Path path, Term term, String name) {
    return Weight.exceeds(term, LARGEST_TERM) ? named(path, term, name) : term;
  }

  /** A variable or a numeral that equals a term. */
  static Term named(Path path, Term term, String name) {
    if (term instanceof Var || term instanceof Term.Num) {
      return term;
    }
    Var variable = new Var(name, term.sort());
    path.assume(Formula.equal(variable, term));
    return variable;
  }
}
