package org.hochc.frontend.trusted.encode.data;

import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;

/**
 * The exact storage of one cell, which loses nothing. It also serves for any number of elements of
 * a type that has no slots, since those are all alike.
 */
public record Content(Layout layout) implements Storage {

  @Override
  public Symbolic make(Symbolic content, Term length, Symbolic element) {
    return element;
  }

  @Override
  public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
    return (layout instanceof Hidden ? target.layout().any(target.name()) : Drawn.freely(content))
        .map(element -> new Found(element, content));
  }

  @Override
  public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
    return element;
  }
}
