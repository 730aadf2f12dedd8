package org.hochc.frontend.trusted.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A type whose arrows and cells have identities. Values that may meet have one shape, so the shape
 * of an arrow stands for a set of functions, and that of a cell or an array for a region of memory.
 */
public final class Shape {
  private final Type type;
  private final List<Shape> parts = new ArrayList<>();
  private @Nullable Shape parent;

  private Shape(Type type) {
    this.type = type;
  }

  /** A new shape. The map holds the shapes that variants already have, and gains the others. */
  static Shape of(Type type, Map<Variant, Shape> variants) {
    Shape known = type instanceof Variant variant ? variants.get(variant) : null;
    if (known != null) {
      return known;
    }
    Shape shape = new Shape(type);
    if (type instanceof Variant variant) {
      variants.put(variant, shape);
    }
    Parts.of(type).forEach(part -> shape.parts.add(of(part, variants)));
    return shape;
  }

  public Type type() {
    return type;
  }

  /** The shapes of the type's parts, in the order of {@link Parts#of}. */
  public List<Shape> parts() {
    return parts.stream().map(Shape::root).toList();
  }

  public Shape part(int index) {
    return parts.get(index).root();
  }

  /** The shapes of the fields of one of this variant's constructors. */
  public List<Shape> fields(Variant.Constructor constructor) {
    int start = 0;
    for (Variant.Constructor earlier :
        constructor.type().constructors().subList(0, constructor.index())) {
      start += earlier.fields().size();
    }
    return parts.subList(start, start + constructor.fields().size()).stream()
        .map(Shape::root)
        .toList();
  }

  /** The shapes at the end of some path from the starts, the empty one included. */
  public static Set<Shape> reachable(List<Shape> starts, Function<Shape, List<Shape>> successors) {
    Set<Shape> seen = new LinkedHashSet<>();
    Deque<Shape> pending = new ArrayDeque<>(starts);
    while (!pending.isEmpty()) {
      Shape shape = pending.pop().root();
      if (seen.add(shape)) {
        pending.addAll(successors.apply(shape));
      }
    }
    return seen;
  }

  /** The one shape that stands for all those unified with this one. */
  Shape root() {
    if (parent == null) {
      return this;
    }
    parent = parent.root();
    return parent;
  }

  void unify(Shape other) {
    Shape kept = root();
    Shape merged = other.root();
    if (!kept.equals(merged)) {
      merged.parent = kept;
      for (int i = 0; i < kept.parts.size(); i++) {
        kept.parts.get(i).unify(merged.parts.get(i));
      }
    }
  }
}
