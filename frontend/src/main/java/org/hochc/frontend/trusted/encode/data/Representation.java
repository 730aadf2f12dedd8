package org.hochc.frontend.trusted.encode.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.SymbolicEvaluator;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * How a view keeps the data that has no exact layout: recursive variants, arrays, and cells that
 * cannot be told apart. For each shape, a view takes the first of its representations that offers
 * to keep it. Each must over-approximate: every run of the program has to be a derivation, for some
 * values of the prophecy variables.
 */
public interface Representation {
  /**
   * The layout of a recursive variant other than that of exceptions, if this representation takes
   * it.
   */
  default Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    return Optional.empty();
  }

  /**
   * If this representation takes a region, its storage for a layout of the elements. It is asked
   * before that layout is made, since an element may refer to the region.
   *
   * @param single whether each location holds one array, and not many arrays or cells
   */
  default Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return Optional.empty();
  }

  /** Whether its storage of many cells or arrays tells them apart by an address. */
  default boolean givesAddresses() {
    return false;
  }

  /**
   * Variables that have one value throughout a run, and may have any. Every function's relations
   * take them first, so a layout may mention them anywhere. The list must not change.
   */
  default List<Var> prophecies() {
    return List.of();
  }

  /**
   * Locations of this representation's own, which every call takes and gives back, also when it
   * fails. They must have no bearing on what a run does.
   */
  default List<Location> carried() {
    return List.of();
  }

  /** Sees each expression just before it is evaluated. */
  default void visit(
      Path path,
      Map<Variable, Symbolic> scope,
      Expr expr,
      Layouts layouts,
      SymbolicEvaluator evaluation) {}

  /** Whether a derivation that fails with this store counts. For each failing run, one must. */
  default Formula counts(Map<Location, Symbolic> store) {
    return Formula.TRUE;
  }

  /** Gives the carried locations their first content. */
  default void start(Path path) {}
}
