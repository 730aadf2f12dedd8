package org.hochc.frontend.trusted.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * The results of the flow analysis, which the encoding needs before it starts: which functions and
 * cells may meet, and what each call may do. It is a unification-based points-to analysis in the
 * manner of Steensgaard, with region and effect inference. It does not change once made.
 */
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
  private final Overflow overflow;
  private final Outlines outlines = new Outlines();
  private final Unification shapes;
  private final Boundary boundary;
  private final Effects effects;
  private final Map<Shape, Census> censuses = new HashMap<>();
  private final Map<Shape, List<AllocationSite>> sites = new LinkedHashMap<>();
  private final Map<Shape, Integer> ranks = new HashMap<>();
  private final Map<AllocationSite, String> texts;
  private boolean handlers;
  private boolean aborts;
  private boolean inspectsStrings;
  private int size;

  private Flow(Program program, Overflow overflow, Deadline deadline) {
    this.program = program;
    this.overflow = overflow;
    shapes = new Unification(program, deadline);
    boundary = new Boundary(program, shapes, outlines);
    effects = new Effects(shapes, boundary, outlines, overflow);
    effects.solve(deadline);
    takeCensus();
    texts = CellNames.of(program, shapes);
    aborts = boundary.stages.values().stream().anyMatch(Effect::fails);
    Walks.visit(Walks.topLevel(program), this::survey);
  }

  /** Analyses a program, after giving each use of a function over state a copy of its own. */
  public static Flow of(Program original, Deadline deadline) {
    Overflow overflow =
        switch (original.integers()) {
          case UNBOUNDED -> Overflow.NONE;
          case OCAML -> Overflow.WRAPS;
        };
    return new Flow(Copier.copy(original), overflow, deadline);
  }

  /** The same program, if its integers wrap, with an overflow as a failure instead. */
  public Optional<Flow> forbiddingOverflow(Deadline deadline) {
    return overflow == Overflow.WRAPS
        ? Optional.of(new Flow(program, Overflow.FAILS, deadline))
        : Optional.empty();
  }

  public Overflow overflow() {
    return overflow;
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
    boundary.shared.forEach(shape -> censuses.put(shape, Census.SHARED));
  }

  private void countCells(Map<AllocationSite, Integer> allocations) {
    allocations.forEach(
        (site, times) -> {
          if (times == Effect.MANY) {
            censuses.put(site.region(), Census.MANY);
          }
        });
  }

  private void survey(Expr expr) {
    size++;
    aborts |= effects.aborts(expr);
    switch (expr.kind()) {
      case TRY -> handlers = true;
      case LAMBDA -> outlines.of((Expr.Lambda) expr);
      case OPERATION -> inspectsStrings |= inspectsStrings((Expr.Operation) expr);
      case VARIABLE,
          CONSTANT,
          BLOCK,
          APPLY,
          IF,
          TUPLE,
          PROJECT,
          CONSTRUCT,
          SWITCH,
          RAISE,
          CALL_EXTERNAL -> {}
    }
  }

  private static boolean inspectsStrings(Expr.Operation operation) {
    return operation.primitive() == Primitive.STRING_LENGTH
        || operation.primitive() == Primitive.STRING_GET
        || (operation.primitive().compares()
            && TypeContents.mentions(operation.operands().get(0).type(), Type.STRING::equals));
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

  /** Whether there may be a failure that no handler catches. */
  public boolean hasAborts() {
    return aborts;
  }

  /**
   * Whether an expression itself can fail: it raises, breaks a contract, overflows where that
   * counts, or hands unknown code a function, which that may call. A call of a function is not
   * covered: see {@link #effectOf}.
   */
  public synchronized boolean canFail(Expr expr) {
    return SideEffect.RAISES.isIn(expr) || effects.aborts(expr);
  }

  /** Whether a function stored in a region is thereby handed to the outside. */
  public boolean publishes(Shape region) {
    return boundary.publishes(region);
  }

  /** Whether the first content of each cell of a type counts as handed to the outside. */
  public boolean publishesFromTheStart(Type cell) {
    return boundary.publishesFromTheStart(cell);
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
    return outlines.of(lambda);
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

  /**
   * The effect of applying an arrow; absent if all its functions just wait for more arguments. An
   * arrow that no function reaches is never applied, so any effect would do.
   */
  public Optional<Effect> stage(Shape arrow) {
    boolean last =
        arrow.type() instanceof Type.Arrow type && !(type.result() instanceof Type.Arrow);
    return Optional.ofNullable(effects.stages.getOrDefault(arrow, last ? Effect.NONE : null));
  }

  /** Whether the body of a function makes, reads or writes any cell. */
  public boolean usesCells(Expr.Lambda lambda) {
    return !effects.bodies.getOrDefault(lambda, Effect.NONE).regions().isEmpty();
  }

  /** The OCaml that reads the cell of a site, if the top level gives it a name of its own. */
  public Optional<String> textOf(AllocationSite site) {
    return Optional.ofNullable(texts.get(site));
  }

  public Optional<AllocationSite> siteOf(Expr.Operation operation) {
    return shapes.siteOf(operation);
  }

  /** Those of some regions in which a site makes cells, in an order that is the same for all. */
  public List<Shape> inOrder(Set<Shape> regions) {
    return regions.stream()
        .filter(ranks::containsKey)
        .sorted(Comparator.comparing(ranks::get))
        .toList();
  }

  public List<AllocationSite> sitesOf(Shape region) {
    return sites.getOrDefault(region, List.of());
  }

  /** The sites of the cells that the arguments of a run hold. */
  public Set<AllocationSite> givenSites() {
    return Collections.unmodifiableSet(boundary.given.keySet());
  }

  public Census censusOf(Shape region) {
    return censuses.getOrDefault(region, Census.ONE_PER_SITE);
  }
}
