package org.hochc.frontend.encode.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.logic.Var;
import org.hochc.frontend.encode.value.Evaluation;
import org.hochc.frontend.encode.value.Layout;
import org.hochc.frontend.encode.value.Path;
import org.hochc.frontend.encode.value.Storage;
import org.hochc.frontend.encode.value.Symbolic;
import org.hochc.frontend.encode.value.Target;
import org.hochc.frontend.encode.value.VariantLayout;
import org.hochc.frontend.flow.Shape;

/**
 * A way to keep the data that has no exact layout: recursive variants, arrays, and cells that
 * cannot be told apart. A view asks its ways in turn, for each shape. A way must over-approximate:
 * each run of the program has to be a derivation, for some values of the ghosts.
 */
public interface Way {
  /** The layout of a recursive variant other than that of exceptions, if this way takes it. */
  default Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    return Optional.empty();
  }

  /**
   * If this way takes a region, its storage for a layout of the elements. It is asked before that
   * layout is made, since an element may refer to the region.
   *
   * @param single whether each place holds one array, and not many arrays or cells
   */
  default Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return Optional.empty();
  }

  /**
   * Variables that have one value throughout a run, and may have any. Every function's relations
   * take them first, so a layout may mention them anywhere. The list must not change.
   */
  default List<Var> ghosts() {
    return List.of();
  }

  /** Begins a run, before any layout is asked for. It may restrict the ghosts. */
  default void start(Path path, Evaluation evaluation) {}

  /**
   * The result of a known function that has all its arguments, if this way can tell it.
   *
   * @param ordinary makes the call as usual, along the path or a branch of it
   */
  default Optional<Symbolic> call(
      Path path, Symbolic.Closure call, Target target, Function<Path, Symbolic> ordinary) {
    return Optional.empty();
  }
}
