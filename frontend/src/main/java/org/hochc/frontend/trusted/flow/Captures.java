package org.hochc.frontend.trusted.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of the values that the closures of each function type capture. It is out of date once
 * more shapes are unified.
 */
final class Captures {
  private final Unification shapes;
  private final Outlines outlines;
  private @Nullable Map<Shape, Set<Shape>> captured;

  Captures(Unification shapes, Outlines outlines) {
    this.shapes = shapes;
    this.outlines = outlines;
  }

  /** The shapes that some values hold: in their data, and in their closures. */
  Set<Shape> heldBy(List<Shape> values) {
    return Shape.reachable(
        values, shape -> shape.type() instanceof Type.Arrow ? of(shape) : shape.parts());
  }

  /** What is directly inside a shape, or is captured by its closures. */
  List<Shape> partsAndCaptures(Shape shape) {
    return Stream.concat(shape.parts().stream(), of(shape).stream()).toList();
  }

  private List<Shape> of(Shape arrow) {
    if (captured == null) {
      captured = new HashMap<>();
      for (Expr.Lambda lambda : shapes.lambdas) {
        List<Shape> held = new ArrayList<>();
        outlines.of(lambda).captures().forEach(variable -> held.add(shapes.of(variable)));
        for (Shape stage : shapes.arrows(lambda)) {
          captured.computeIfAbsent(stage, s -> new LinkedHashSet<>()).addAll(held);
          held.add(stage.part(0));
        }
      }
    }
    return List.copyOf(captured.getOrDefault(arrow, Set.of()));
  }
}
