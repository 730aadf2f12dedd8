package org.hochc.frontend.trusted.encode.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Members;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Keeps sizes, and one relation that holds of every element of a list or a tree, or of every value
 * that the cells of a location have ever held. An element is added to it and never removed, and one
 * that is taken out is any of which it holds, so the real one is among them.
 */
public final class Elements implements Representation {

  @Override
  public Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    boolean list = ((Variant) shape.type()).style() == Variant.Style.LIST;
    return Summary.of(shape, layouts, fields -> members(fields, list, layouts));
  }

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return Optional.of(
        element -> {
          History history = new History(members(element, true, layouts), layouts.relations());
          if (!single) {
            return history;
          }
          layouts.lose(Loss.INDICES);
          return element.type().equals(Type.INT) ? Bounded.of(history) : history;
        });
  }

  private static Members members(Layout element, boolean ordered, Layouts layouts) {
    if (ordered) {
      layouts.lose(Loss.POSITIONS);
    }
    return new Members(element, 0);
  }

  /**
   * The length of one array, and then all the integers that it has held. So it can be said that
   * they are its indices, even in a function that has only been given a closure over the array.
   */
  private record Bounded(Product layout, History history) implements Storage {
    static Bounded of(History history) {
      return new Bounded(
          Product.of(List.of(new ScalarLayout(Type.INT, false), history.layout())), history);
    }

    @Override
    public boolean accumulates() {
      return true;
    }

    @Override
    public Formula isOfLength(Symbolic content, Term length) {
      return Formula.equal(Symbolic.term(Symbolic.partsOf(content).get(0)), length);
    }

    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      return new Symbolic.Tuple(
          List.of(
              new Symbolic.Scalar(length),
              history.make(Symbolic.partsOf(content).get(1), length, element)));
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      return history
          .read(Symbolic.partsOf(content).get(1), spot, target)
          .map(found -> new Found(found.element(), content));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      List<Symbolic> parts = Symbolic.partsOf(content);
      return new Symbolic.Tuple(List.of(parts.get(0), history.write(parts.get(1), spot, element)));
    }
  }

  /** All the values that have been stored. */
  private record History(Members layout, Relations relations) implements Storage {
    @Override
    public boolean accumulates() {
      return true;
    }

    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      return layout.write(relations, content, List.of(), element);
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      return layout
          .read(content, List.of(), target.name())
          .map(element -> new Found(element, content));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      return layout.write(relations, content, List.of(), element);
    }
  }
}
