package org.hochc.frontend.trusted.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Infers the effect of each function, as a least fixed point. An effect on a region is masked if
 * nothing that the function is given, captures, returns or raises can reach the region: each call
 * then has cells of its own there.
 */
final class Effects {
  private final Unification shapes;
  private final Boundary boundary;
  private final Outlines outlines;
  private final Captures captures;
  private final Overflow overflow;
  private final IdentityHashMap<Expr.Lambda, Set<Shape>> visible = new IdentityHashMap<>();

  /** The effect of each function's body, before any of it is hidden. */
  final IdentityHashMap<Expr.Lambda, Effect> bodies = new IdentityHashMap<>();

  /** The effect of each arrow at which some function does work. */
  final Map<Shape, Effect> stages = new HashMap<>();

  Effects(Unification shapes, Boundary boundary, Outlines outlines, Overflow overflow) {
    this.shapes = shapes;
    this.boundary = boundary;
    this.outlines = outlines;
    this.overflow = overflow;
    captures = new Captures(shapes, outlines);
    stages.putAll(boundary.stages);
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
    outlines.of(lambda).captures().forEach(variable -> starts.add(shapes.of(variable)));
    return captures.heldBy(starts);
  }

  Effect ofApplying(Variable function, int arguments) {
    return Unification.arrows(shapes.of(function), arguments).stream()
        .map(arrow -> stages.getOrDefault(arrow, Effect.NONE))
        .reduce(Effect.NONE, Effect::then);
  }

  Effect of(Expr expr) {
    return switch (expr.kind()) {
      case VARIABLE, CONSTANT, LAMBDA, TUPLE, PROJECT, CONSTRUCT -> Effect.NONE;
      case RAISE -> Effect.FAILS;
      case APPLY ->
          ofApplying(((Expr.Apply) expr).function(), ((Expr.Apply) expr).arguments().size());
      case OPERATION ->
          aborts(expr) ? Effect.FAILS.then(of((Expr.Operation) expr)) : of((Expr.Operation) expr);
      case CALL_EXTERNAL -> aborts(expr) ? Effect.FAILS : Effect.NONE;
      case BLOCK -> Parts.of(expr).stream().map(this::of).reduce(Effect.NONE, Effect::then);
      case IF, SWITCH -> Parts.of(expr).stream().map(this::of).reduce(Effect.NONE, Effect::or);
      case TRY -> {
        // Some failures, such as a broken specification, pass every handler.
        Expr.Try attempt = (Expr.Try) expr;
        yield of(attempt.body()).then(of(attempt.returned()).or(of(attempt.handler())));
      }
    };
  }

  /**
   * Whether an expression may itself fail in a way that no handler catches: by breaking a contract,
   * by handing the outside a function that can fail, or by an overflow that counts.
   */
  boolean aborts(Expr expr) {
    return switch (expr.kind()) {
      case OPERATION -> {
        Expr.Operation operation = (Expr.Operation) expr;
        Primitive primitive = operation.primitive();
        yield SideEffect.WRITES.isIn(operation)
            ? boundary.publishes(shapes.of(operation.operands().get(0)))
            : (primitive == Primitive.CELL_NEW && boundary.publishesFromTheStart(operation.type()))
                || (overflow == Overflow.FAILS && primitive.mayWrap());
      }
      case RAISE -> ((Expr.Raise) expr).cause() == Expr.Cause.CONTRACT;
      case CALL_EXTERNAL ->
          ((Expr.CallExternal) expr)
              .arguments().stream().anyMatch(a -> TypeContents.holdsFunctions(a.type()));
      case VARIABLE, CONSTANT, BLOCK, LAMBDA, APPLY, IF, TUPLE, PROJECT, CONSTRUCT, SWITCH, TRY ->
          false;
    };
  }

  private Effect of(Expr.Operation operation) {
    List<Operand> operands = operation.operands();
    return switch (operation.primitive().action()) {
      case READS -> Effect.reading(shapes.of(operands.get(0)));
      case WRITES -> Effect.writing(shapes.of(operands.get(0)));
      case ALLOCATES ->
          shapes.siteOf(operation).map(site -> Effect.allocating(site, 1)).orElse(Effect.NONE);
      // The encoding takes a comparison of cells to have any result, so it needs no region.
      case COMPUTES, WRAPS, COMPARES, IDENTIFIES, CHOOSES, LEAVES_OPEN, ENDS_RUN ->
          SideEffect.RAISES.isIn(operation) ? Effect.FAILS : Effect.NONE;
    };
  }
}
