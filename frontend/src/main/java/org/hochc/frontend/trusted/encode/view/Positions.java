package org.hochc.frontend.trusted.encode.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Members;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Keeps a list or an array as a relation from index to element. Cells and arrays that are made many
 * times are numbered as they are made, and the relation takes that address first. A write replaces
 * what the relation holds at its spot and leaves the rest, so at each spot it holds of the real
 * element, and perhaps of others. A read writes back what it found, so that a test of an element is
 * a fact about the array from then on.
 */
public final class Positions implements Representation {

  @Override
  public Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    return ((Variant) shape.type()).style() == Variant.Style.LIST
        ? Summary.of(shape, layouts, fields -> new Members(fields, 1))
        : Optional.empty();
  }

  @Override
  public boolean givesAddresses() {
    return true;
  }

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    boolean arrays = region.type() instanceof Type.Array;
    return Optional.of(
        element ->
            single
                ? new Table(new Members(element, 1), layouts.relations())
                : Heap.of(element, arrays, layouts.relations()));
  }

  /** Programs test data, and not references or functions, so learning those would gain nothing. */
  private static boolean isWorthLearning(Layout element) {
    return !TypeContents.mayHoldCells(element.type());
  }

  /** The elements of one array, by index. */
  private record Table(Members layout, Relations relations) implements Storage {
    @Override
    public boolean learns() {
      return isWorthLearning(layout.element());
    }

    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      return new Packed(List.of(), layout.only(element));
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      return layout
          .read(content, List.of(spot.index()), target.name())
          .map(element -> new Found(element, learns() ? write(content, spot, element) : content));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      return layout.write(relations, content, List.of(spot.index()), element);
    }
  }

  /**
   * The next address, and the elements of many cells or arrays. Those that a run is given have any
   * addresses and leave any next one, so the choice that keeps them apart as they are is among
   * them.
   */
  private record Heap(Product layout, Members elements, boolean arrays, Relations relations)
      implements Storage {
    static Heap of(Layout element, boolean arrays, Relations relations) {
      Members elements = new Members(element, arrays ? 2 : 1);
      return new Heap(
          Product.of(List.of(new ScalarLayout(Type.INT, false), elements)),
          elements,
          arrays,
          relations);
    }

    @Override
    public boolean accumulates() {
      return true;
    }

    @Override
    public boolean learns() {
      return isWorthLearning(elements.element());
    }

    @Override
    public Term nextAddress(Symbolic content) {
      return Symbolic.term(Symbolic.partsOf(content).get(0));
    }

    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      Term address = nextAddress(content);
      return content(
          Simplify.term(address.plus(Term.of(1))),
          elements.write(relations, setOf(content), List.of(address), element));
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      return elements
          .read(setOf(content), keyOf(spot), target.name())
          .map(element -> new Found(element, learns() ? write(content, spot, element) : content));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      return content(
          nextAddress(content), elements.write(relations, setOf(content), keyOf(spot), element));
    }

    private List<Term> keyOf(Spot spot) {
      return arrays ? List.of(spot.address(), spot.index()) : List.of(spot.address());
    }

    private static Symbolic setOf(Symbolic content) {
      return Symbolic.partsOf(content).get(1);
    }

    private static Symbolic content(Term next, Symbolic set) {
      return new Symbolic.Tuple(List.of(new Symbolic.Scalar(next), set));
    }
  }
}
