package org.hochc.frontend.encode.view;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.encode.data.Hidden;
import org.hochc.frontend.encode.data.Layouts;
import org.hochc.frontend.encode.data.Loss;
import org.hochc.frontend.encode.data.Precision;
import org.hochc.frontend.encode.data.Way;
import org.hochc.frontend.encode.value.VariantLayout;
import org.hochc.frontend.flow.Shape;

/**
 * Keeps the length of a list and the size of a tree, and nothing of what they or arrays hold. An
 * element that is taken out is any value of its type, so the real one is among them.
 */
public final class Sizes implements Way {
  /** The view that every program has. */
  public static Optional<Precision> view() {
    return Optional.of(new Precision("sizes", false, List.of(new Sizes())));
  }

  @Override
  public Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    return Summary.of(
        shape,
        layouts,
        fields -> {
          layouts.lose(Loss.ELEMENTS);
          return new Hidden(fields.type());
        });
  }
}
