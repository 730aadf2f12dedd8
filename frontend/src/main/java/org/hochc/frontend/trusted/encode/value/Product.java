package org.hochc.frontend.trusted.encode.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.ir.Type;

/** A tuple, a record or unit: the parts, one after another. It loses nothing. */
public final class Product implements Layout {
  public static final Product NOTHING = new Product(Type.UNIT, List.of());

  private final Type type;
  private final List<Layout> parts;
  private final Slots slots;

  public Product(Type type, List<Layout> parts) {
    this.type = type;
    this.parts = parts;
    slots = Slots.of(parts);
  }

  public static Product of(List<Layout> parts) {
    return new Product(new Type.Tuple(parts.stream().map(Layout::type).toList()), parts);
  }

  @Override
  public Type type() {
    return type;
  }

  public List<Layout> parts() {
    return parts;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  /** The individuals of each part. */
  public <T> List<List<T>> split(List<T> individuals) {
    List<List<T>> split = new ArrayList<>();
    int start = 0;
    for (Layout part : parts) {
      int end = start + part.slots().individuals().size();
      split.add(individuals.subList(start, end));
      start = end;
    }
    return split;
  }

  private <A, R> List<R> each(List<A> values, BiFunction<Layout, A, R> function) {
    return IntStream.range(0, parts.size())
        .mapToObj(i -> function.apply(parts.get(i), values.get(i)))
        .toList();
  }

  @Override
  public Formula range(List<Term> individuals) {
    return Formula.and(each(split(individuals), Layout::range));
  }

  @Override
  public Goal invariant(List<Term> individuals) {
    return Goal.and(each(split(individuals), Layout::invariant));
  }

  @Override
  public Formula evident(Symbolic value) {
    return Formula.and(each(Symbolic.partsOf(value), Layout::evident));
  }

  @Override
  public Packed pack(Symbolic value) {
    return packAll(((Symbolic.Tuple) value).parts());
  }

  public Packed packAll(List<Symbolic> values) {
    return Packed.join(each(values, Layout::pack));
  }

  @Override
  public Symbolic unpack(Packed packed) {
    return new Symbolic.Tuple(unpackAll(packed));
  }

  public List<Symbolic> unpackAll(Packed packed) {
    return each(packed.split(parts), Layout::unpack);
  }

  @Override
  public Order compare(Symbolic a, Symbolic b) {
    List<Symbolic> left = ((Symbolic.Tuple) a).parts();
    List<Symbolic> right = ((Symbolic.Tuple) b).parts();
    Order order = Order.SAME;
    for (int i = left.size() - 1; i >= 0; i--) {
      order = parts.get(i).compare(left.get(i), right.get(i)).then(order);
    }
    return order;
  }

  /** Nothing: the parts are described by their own layouts. */
  @Override
  public List<Reading> describe() {
    return List.of();
  }
}
