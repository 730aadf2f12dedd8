package org.hochc.frontend.encode.view;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.logic.Term;
import org.hochc.frontend.encode.data.Layouts;
import org.hochc.frontend.encode.data.Loss;
import org.hochc.frontend.encode.data.Members;
import org.hochc.frontend.encode.data.Precision;
import org.hochc.frontend.encode.data.Way;
import org.hochc.frontend.encode.value.Layout;
import org.hochc.frontend.encode.value.Packed;
import org.hochc.frontend.encode.value.Path;
import org.hochc.frontend.encode.value.Storage;
import org.hochc.frontend.encode.value.Symbolic;
import org.hochc.frontend.encode.value.Target;
import org.hochc.frontend.encode.value.VariantLayout;
import org.hochc.frontend.flow.Shape;
import org.hochc.frontend.ir.Variant;

/**
 * Keeps a list, or an array that is alone in its place, as a relation from index to element. A
 * write replaces what the relation holds at its index and leaves the rest, so at each index it
 * holds of the real element, and perhaps of others.
 */
public final class Positions implements Way {
  public static Optional<Precision> view(Set<Loss> lost) {
    return lost.contains(Loss.POSITIONS)
        ? Optional.of(
            new Precision("positions, inlined", true, List.of(new Positions(), new Elements())))
        : Optional.empty();
  }

  @Override
  public Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    return ((Variant) shape.type()).style() == Variant.Style.LIST
        ? Summary.of(shape, layouts, fields -> new Members(fields, true))
        : Optional.empty();
  }

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return single
        ? Optional.of(element -> new Table(new Members(element, true)))
        : Optional.empty();
  }

  /** The elements of one array, by index. */
  private record Table(Members layout) implements Storage {
    @Override
    public boolean accumulates() {
      return false;
    }

    @Override
    public Symbolic make(Path path, Symbolic content, Symbolic element) {
      return new Packed(List.of(), layout.only(element));
    }

    @Override
    public Symbolic read(Path path, Symbolic content, Term index, Target target) {
      return layout.read(path, content, index, target.name());
    }

    @Override
    public Symbolic write(Path path, Symbolic content, Term index, Symbolic element) {
      return layout.write(path, content, index, element);
    }
  }
}
