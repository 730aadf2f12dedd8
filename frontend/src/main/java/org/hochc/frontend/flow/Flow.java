package org.hochc.frontend.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Type;

/** What the encoding needs to know of a program before it starts. It does not change once made. */
public final class Flow {
  /** How well the cells of a region can be told apart. */
  public enum Census {
    /** Wherever the region is visible, each of its sites has made at most one cell. */
    ONE_PER_SITE,
    MANY,
    /** Unknown code may change the cells at any time. */
    SHARED
  }

  private final Program program;
  private final IdentityHashMap<Expr.Lambda, Outline> outlines = new IdentityHashMap<>();
  private final Unification shapes;
  private final Boundary boundary;
  private final Effects effects;
  private final Map<Shape, Census> censuses = new HashMap<>();
  private final Map<Shape, List<Site>> sites = new LinkedHashMap<>();
  private final Map<Shape, Integer> ranks = new HashMap<>();
  private boolean handlers;
  private boolean inspectsStrings;
  private int size;

  private Flow(Program program, Deadline deadline) {
    this.program = program;
    shapes = new Unification(program);
    boundary = new Boundary(program, shapes);
    effects = new Effects(shapes, boundary, lambda -> Outline.of(lambda, outlines));
    effects.solve(deadline);
  }

  /** Analyses a program, after giving each use of a function over state a copy of its own. */
  public static Flow of(Program original, Deadline deadline) {
    Flow flow = new Flow(Copier.copy(original), deadline);
    flow.takeCensus();
    Walks.visit(Walks.topLevel(flow.program), flow::survey);
    return flow;
  }

  private void takeCensus() {
    Stream.concat(shapes.sites.stream(), boundary.given.keySet().stream())
        .forEach(
            site -> sites.computeIfAbsent(site.region(), region -> new ArrayList<>()).add(site));
    sites.keySet().forEach(region -> ranks.put(region, ranks.size()));
    Effect calls = Effect.NONE;
    for (EntryCall subject : EntryCall.of(program)) {
      calls = calls.or(effects.ofApplying(subject.entry().variable(), subject.stages().size() - 1));
    }
    countCells(effects.of(Walks.topLevel(program)).then(calls).allocations());
    countCells(boundary.given);
    effects.bodies.values().forEach(body -> countCells(body.allocations()));
    Shape.reachable(
            boundary.shared,
            shape ->
                Stream.concat(shape.parts().stream(), effects.capturedBy(shape).stream()).toList())
        .forEach(shape -> censuses.put(shape, Census.SHARED));
  }

  private void countCells(Map<Site, Integer> allocations) {
    allocations.forEach(
        (site, times) -> {
          if (times == Effect.MANY) {
            censuses.put(site.region(), Census.MANY);
          }
        });
  }

  private void survey(Expr expr) {
    size++;
    handlers |= expr instanceof Expr.Try;
    if (expr instanceof Expr.Lambda lambda) {
      outlines.put(lambda, Outline.of(lambda, outlines));
    }
    if (expr instanceof Expr.Operation operation) {
      inspectsStrings |=
          operation.primitive() == Primitive.STRING_LENGTH
              || operation.primitive() == Primitive.STRING_GET
              || (compares(operation.primitive())
                  && Types.mentions(operation.operands().get(0).type(), Type.STRING::equals));
    }
  }

  /** Whether a primitive takes two values of any one type. */
  public static boolean compares(Primitive primitive) {
    return switch (primitive) {
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE, SAME -> true;
      default -> false;
    };
  }

  /** Whether an operation is a structural comparison that may meet a function. */
  public static boolean mayRaise(Expr.Operation operation) {
    return compares(operation.primitive())
        && operation.primitive() != Primitive.SAME
        && Types.holdsFunctions(operation.operands().get(0).type());
  }

  /** The program that was analysed. A copied variable has the index of its original. */
  public Program program() {
    return program;
  }

  /** The number of expressions in the program. */
  public int size() {
    return size;
  }

  public boolean hasHandlers() {
    return handlers;
  }

  /** Whether anything depends on the length of a string, or on which string it is. */
  public boolean inspectsStrings() {
    return inspectsStrings || !program.specifications().isEmpty();
  }

  /** Whether an unknown function may fail because of what the program passes it. */
  public boolean hasDemandingStrangers() {
    return boundary.strangers.stream().anyMatch(Boundary.Stranger::fails);
  }

  public Shape exceptions() {
    return shapes.exceptions();
  }

  public synchronized Shape shapeOf(Operand operand) {
    return shapes.of(operand);
  }

  public Shape resultOf(Expr.Lambda lambda) {
    return effects.lastArrow(lambda).part(1);
  }

  public Outline outlineOf(Expr.Lambda lambda) {
    return Objects.requireNonNull(outlines.get(lambda));
  }

  /** The effect of a call of a function. */
  public synchronized Effect effectOf(Expr.Lambda lambda) {
    return effects.ofCall(lambda);
  }

  /** The regions in which each call of a function has cells of its own. */
  public Set<Shape> localRegions(Expr.Lambda lambda) {
    Set<Shape> regions = effects.bodies.getOrDefault(lambda, Effect.NONE).regions();
    regions.removeAll(effectOf(lambda).regions());
    return regions;
  }

  /** The effect of applying an arrow; absent if all its functions just wait for more arguments. */
  public Optional<Effect> stage(Shape arrow) {
    return Optional.ofNullable(effects.stages.get(arrow));
  }

  public Optional<Site> siteOf(Expr.Operation operation) {
    return shapes.siteOf(operation);
  }

  /** Those of some regions in which a site makes cells, in an order that is the same for all. */
  public List<Shape> inOrder(Set<Shape> regions) {
    return regions.stream()
        .filter(ranks::containsKey)
        .sorted(Comparator.comparing(ranks::get))
        .toList();
  }

  public List<Site> sitesOf(Shape region) {
    return sites.getOrDefault(region, List.of());
  }

  /** The sites of the cells that the arguments of a run hold. */
  public Set<Site> givenSites() {
    return Collections.unmodifiableSet(boundary.given.keySet());
  }

  public Census censusOf(Shape region) {
    return censuses.getOrDefault(region, Census.ONE_PER_SITE);
  }
}
