package org.hochc.frontend.trusted.encode.view;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Content;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.encode.data.Way;
import org.hochc.frontend.trusted.encode.value.Evaluation;
import org.hochc.frontend.trusted.encode.value.Fork;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Merge;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Place;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Type;

/**
 * Keeps of each array just its element at a ghost index, the same for all arrays. A read elsewhere
 * gives any value, so the real one is among them. A run is a derivation whatever the ghost is, so
 * it may be taken to be the index of the run's last read: a failure counts only if that read was at
 * the ghost. That is how a check of every element meets the one that is kept.
 */
public final class Watched implements Way {
  private final Var index = Var.integer("watched");

  /** Whether the last read was elsewhere. */
  private final Place missed = new Place("", new Content(new ScalarLayout(Type.BOOL, false)));

  public static Optional<Precision> view(Set<Loss> lost) {
    return lost.contains(Loss.INDICES)
        ? Optional.of(
            new Precision("one index, inlined", true, List.of(new Watched(), new Elements())))
        : Optional.empty();
  }

  @Override
  public List<Var> ghosts() {
    return List.of(index);
  }

  @Override
  public List<Place> carried() {
    return List.of(missed);
  }

  @Override
  public void start(Path path, Evaluation evaluation) {
    note(path, Formula.FALSE);
  }

  @Override
  public Formula counts(Map<Place, Symbolic> store) {
    return Formula.not(Symbolic.formula(missed.contentIn(store)));
  }

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return single ? Optional.of(Element::new) : Optional.empty();
  }

  private void note(Path path, Formula miss) {
    path.store().put(missed, new Symbolic.Truth(miss));
  }

  /** The element at the ghost. If that is out of bounds, it is never read. */
  private final class Element implements Storage {
    private final Layout layout;

    Element(Layout layout) {
      this.layout = layout;
    }

    @Override
    public Layout layout() {
      return layout;
    }

    @Override
    public Symbolic make(Path path, Symbolic content, Term length, Symbolic element) {
      return element;
    }

    @Override
    public Found read(Path path, Symbolic content, Spot spot, Target target) {
      Formula here = Formula.equal(spot.index(), index);
      Fork fork = new Fork(path, Target.named(layout, target.name()));
      fork.arm(here, arm -> content);
      fork.arm(Formula.not(here), arm -> layout.any(arm, target.name()));
      Symbolic element = fork.join();
      note(path, Formula.not(here));
      return new Found(element, content);
    }

    @Override
    public Symbolic write(Path path, Symbolic content, Spot spot, Symbolic element) {
      Formula here = Formula.equal(spot.index(), index);
      return new Merge(path, List.of(here, Formula.not(here)), true)
          .values(List.of(element, content), layout, "element");
    }
  }
}
