package org.hochc.frontend.trusted.encode.view;

import java.util.Optional;
import org.hochc.frontend.trusted.encode.data.Hidden;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.Shape;

/**
 * Keeps the length of a list and the size of a tree, and nothing of what they or arrays hold. An
 * element that is taken out is any value of its type, so the real one is among them.
 */
public final class Sizes implements Representation {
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
