package org.hochc.frontend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Parts;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;

/**
 * The least effects of all functions. A function hides its effect on a region that nothing it is
 * given, captures, returns or raises can reach: each of its calls has cells of its own there.
 */
final class Effects {
  private final Unification shapes;
  private final Function<Expr.Lambda, Outline> outlines;
  private final Map<Shape, List<Shape>> captured = new HashMap<>();
  private final IdentityHashMap<Expr.Lambda, Set<Shape>> visible = new IdentityHashMap<>();

  /** The effect of each function's body, before any of it is hidden. */
  final IdentityHashMap<Expr.Lambda, Effect> bodies = new IdentityHashMap<>();

  /** The effect of each arrow at which some function does work. */
  final Map<Shape, Effect> stages = new HashMap<>();

  Effects(Unification shapes, Boundary boundary, Function<Expr.Lambda, Outline> outlines) {
    this.shapes = shapes;
    this.outlines = outlines;
    boundary.strangers.forEach(
        s -> stages.merge(s.arrow().root(), s.fails() ? Effect.FAILS : Effect.NONE, Effect::or));
    if (!shapes.sites.isEmpty() || !boundary.given.isEmpty()) {
      shapes.lambdas.forEach(this::noteCaptures);
    }
  }

  private void noteCaptures(Expr.Lambda lambda) {
    List<Shape> held = new ArrayList<>();
    outlines.apply(lambda).captures().forEach(variable -> held.add(shapes.of(variable)));
    for (Shape arrow : shapes.arrows(lambda)) {
      captured.computeIfAbsent(arrow, a -> new ArrayList<>()).addAll(held);
      held.add(arrow.part(0));
    }
  }

  void solve(Deadline deadline) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Expr.Lambda lambda : shapes.lambdas) {
        deadline.check();
        bodies.put(lambda, of(lambda.body()));
        Shape arrow = lastArrow(lambda);
        Effect before = stages.get(arrow);
        changed |= !Objects.equals(stages.merge(arrow, ofCall(lambda), Effect::or), before);
      }
    }
  }

  Shape lastArrow(Expr.Lambda lambda) {
    return shapes.arrows(lambda).get(lambda.parameters().size() - 1);
  }

  /** The effect of a function as its caller sees it. */
  Effect ofCall(Expr.Lambda lambda) {
    Effect body = bodies.getOrDefault(lambda, Effect.NONE);
    return body.regions().isEmpty()
        ? body
        : body.within(visible.computeIfAbsent(lambda, this::visibleFrom));
  }

  private Set<Shape> visibleFrom(Expr.Lambda lambda) {
    List<Shape> starts = new ArrayList<>(List.of(shapes.exceptions(), lastArrow(lambda).part(1)));
    lambda.parameters().forEach(parameter -> starts.add(shapes.of(parameter)));
    outlines.apply(lambda).captures().forEach(variable -> starts.add(shapes.of(variable)));
    return Shape.reachable(
        starts, shape -> shape.type() instanceof Type.Arrow ? capturedBy(shape) : shape.parts());
  }

  /** The shapes of what the closures of an arrow hold. */
  List<Shape> capturedBy(Shape arrow) {
    return captured.getOrDefault(arrow, List.of());
  }

  Effect ofApplying(Variable function, int arguments) {
    return Unification.arrows(shapes.of(function), arguments).stream()
        .map(arrow -> stages.getOrDefault(arrow, Effect.NONE))
        .reduce(Effect.NONE, Effect::then);
  }

  Effect of(Expr expr) {
    if (expr instanceof Expr.Lambda) {
      return Effect.NONE;
    }
    if (expr instanceof Expr.Raise) {
      return Effect.FAILS;
    }
    if (expr instanceof Expr.Apply apply) {
      return ofApplying(apply.function(), apply.arguments().size());
    }
    if (expr instanceof Expr.Operation operation) {
      return of(operation);
    }
    if (expr instanceof Expr.Try attempt) {
      // Some failures, such as a broken specification, pass every handler.
      return of(attempt.body()).then(of(attempt.returned()).or(of(attempt.handler())));
    }
    Effect effect = Effect.NONE;
    for (Expr part : Parts.of(expr)) {
      effect = expr instanceof Expr.Block ? effect.then(of(part)) : effect.or(of(part));
    }
    return effect;
  }

  private Effect of(Expr.Operation operation) {
    List<Operand> operands = operation.operands();
    return switch (operation.primitive()) {
      case CELL_GET, ARRAY_GET -> Effect.reading(shapes.of(operands.get(0)));
      case CELL_SET, ARRAY_SET -> Effect.writing(shapes.of(operands.get(0)));
      default ->
          Flow.mayRaise(operation)
              ? Effect.FAILS
              : shapes
                  .siteOf(operation)
                  .map(site -> Effect.allocating(site, 1))
                  .orElse(Effect.NONE);
    };
  }
}
