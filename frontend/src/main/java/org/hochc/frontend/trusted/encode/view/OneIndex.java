package org.hochc.frontend.trusted.encode.view;

import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Shape;

/**
 * Keeps of each array just its element at one index, the same for all arrays. A read elsewhere
 * gives any value, so the real one is among them, whatever the index is. The view makes it a
 * prophecy of the index of the run's last read, which is how a check of every element meets the one
 * that is kept.
 */
public record OneIndex(Var index) implements Representation {

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return single ? Optional.of(layout -> new Element(layout, index)) : Optional.empty();
  }

  /** The element at the index. If that is out of bounds, it is never read. */
  private record Element(Layout layout, Var index) implements Storage {

    @Override
    public Formula keeps(Term at) {
      return Formula.equal(at, index);
    }

    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      return element;
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      return Drawn.freely(new Found(content, content));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      return element;
    }
  }
}
