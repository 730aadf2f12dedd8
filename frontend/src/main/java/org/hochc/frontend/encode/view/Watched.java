package org.hochc.frontend.encode.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.frontend.encode.data.Content;
import org.hochc.frontend.encode.data.Layouts;
import org.hochc.frontend.encode.data.Loss;
import org.hochc.frontend.encode.data.Precision;
import org.hochc.frontend.encode.data.ScalarLayout;
import org.hochc.frontend.encode.data.Way;
import org.hochc.frontend.encode.value.Evaluation;
import org.hochc.frontend.encode.value.Fork;
import org.hochc.frontend.encode.value.Layout;
import org.hochc.frontend.encode.value.Merge;
import org.hochc.frontend.encode.value.Path;
import org.hochc.frontend.encode.value.Place;
import org.hochc.frontend.encode.value.Product;
import org.hochc.frontend.encode.value.Storage;
import org.hochc.frontend.encode.value.Symbolic;
import org.hochc.frontend.encode.value.Target;
import org.hochc.frontend.flow.Shape;
import org.hochc.frontend.ir.Type;

/**
 * Keeps of each array just its elements at one or two ghost indices, the same for all arrays. A
 * read elsewhere gives any value, so the real one is among them. A run is a derivation whatever the
 * ghosts are, so they may be taken to include the indices of its last reads: a failure counts only
 * if those reads were at ghosts. That is how a check of every element meets the one that is kept.
 */
public final class Watched implements Way {
  /** In increasing order. */
  private final List<Var> indices;

  /** For each of the last reads, latest first, whether it was at no ghost. */
  private final List<Place> missed;

  private Watched(int count) {
    indices = Stream.generate(() -> Var.integer("watched")).limit(count).toList();
    missed =
        Stream.generate(() -> new Place("", new Content(new ScalarLayout(Type.BOOL, false))))
            .limit(count)
            .toList();
  }

  public static Optional<Precision> view(int count, Set<Loss> lost) {
    return lost.contains(Loss.INDICES)
        ? Optional.of(
            new Precision(
                count + (count == 1 ? " index" : " indices") + ", inlined",
                true,
                List.of(new Watched(count), new Elements())))
        : Optional.empty();
  }

  @Override
  public List<Var> ghosts() {
    return indices;
  }

  @Override
  public List<Place> carried() {
    return missed;
  }

  @Override
  public void start(Path path, Evaluation evaluation) {
    for (int i = 1; i < indices.size(); i++) {
      path.assume(Formula.compare(Formula.Rel.LT, indices.get(i - 1), indices.get(i)));
    }
    missed.forEach(place -> path.store().put(place, new Symbolic.Truth(Formula.FALSE)));
  }

  @Override
  public Formula counts(Map<Place, Symbolic> store) {
    return Formula.and(
        missed.stream()
            .map(place -> Formula.not(Symbolic.formula(place.contentIn(store))))
            .toList());
  }

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return single
        ? Optional.of(
            element -> new Sample(Product.of(Collections.nCopies(indices.size(), element))))
        : Optional.empty();
  }

  private void noteRead(Path path, boolean miss) {
    for (int i = missed.size() - 1; i > 0; i--) {
      path.store().put(missed.get(i), missed.get(i - 1).contentIn(path.store()));
    }
    path.store().put(missed.get(0), new Symbolic.Truth(Formula.of(miss)));
  }

  /** The element at each ghost. One at a ghost that is out of bounds is never read. */
  private final class Sample implements Storage {
    private final Product layout;

    Sample(Product layout) {
      this.layout = layout;
    }

    @Override
    public Layout layout() {
      return layout;
    }

    @Override
    public Symbolic make(Path path, Symbolic content, Symbolic element) {
      return new Symbolic.Tuple(Collections.nCopies(indices.size(), element));
    }

    @Override
    public Found read(Path path, Symbolic content, Spot spot, Target target) {
      Fork fork = new Fork(path, Target.named(target.layout(), target.name()));
      Formula elsewhere = Formula.TRUE;
      for (int i = 0; i < indices.size(); i++) {
        Symbolic element = Symbolic.partsOf(content).get(i);
        Formula here = Formula.equal(spot.index(), indices.get(i));
        fork.arm(
            Formula.and(elsewhere, here),
            arm -> {
              noteRead(arm, false);
              return element;
            });
        elsewhere = Formula.and(elsewhere, Formula.not(here));
      }
      fork.arm(
          elsewhere,
          arm -> {
            noteRead(arm, true);
            return target.layout().any(arm, target.name());
          });
      return new Found(fork.join(), content);
    }

    @Override
    public Symbolic write(Path path, Symbolic content, Spot spot, Symbolic element) {
      List<Symbolic> elements = new ArrayList<>(Symbolic.partsOf(content));
      for (int i = 0; i < indices.size(); i++) {
        Formula here = Formula.equal(spot.index(), indices.get(i));
        elements.set(
            i,
            new Merge(path, List.of(here, Formula.not(here)), true)
                .values(List.of(element, elements.get(i)), layout.parts().get(i), "element"));
      }
      return new Symbolic.Tuple(elements);
    }
  }
}
