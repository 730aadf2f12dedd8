package org.hochc.eldarica.trusted.princess;

import ap.parser.IFunction;
import ap.theories.ADT;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.Tuple2;

/**
 * Princess's theory of some data types, on loan until it is closed. A theory is costly to make, so
 * a few idle ones are kept for later types of the same shape; none has two borrowers at once, since
 * a paused search may hold its lock.
 */
public final class DataTheory implements AutoCloseable {
  private static final int IDLE_THEORIES = 16;
  private static final int INTEGER = -1;
  private static final Deque<Shaped> IDLE = new ArrayDeque<>();

  /** For each type, for each constructor, the number of each field's type. */
  private record Shape(List<List<List<Integer>>> types, boolean measured) {}

  private record Shaped(Shape shape, ADT adt) {}

  private final List<DataType> types;
  private final boolean measured;
  private final List<DataType.Constructor> constructors;
  private @Nullable Shaped loan;

  /** The types must include those of their fields. Only a measured theory knows sizes. */
  public DataTheory(List<DataType> types, boolean measured) {
    this.types = types;
    this.measured = measured;
    this.constructors = types.stream().flatMap(type -> type.constructors().stream()).toList();
  }

  boolean covers(UsedTypes used) {
    return types.equals(used.types()) && (measured || !used.measured());
  }

  public ADT adt() {
    if (loan == null) {
      Shape shape =
          new Shape(
              types.stream()
                  .map(
                      type ->
                          type.constructors().stream()
                              .map(c -> c.fields().stream().map(types::indexOf).toList())
                              .toList())
                  .toList(),
              measured);
      loan = borrow(shape).orElseGet(() -> new Shaped(shape, create(shape)));
    }
    return loan.adt();
  }

  private static synchronized Optional<Shaped> borrow(Shape shape) {
    Optional<Shaped> found = IDLE.stream().filter(idle -> idle.shape().equals(shape)).findFirst();
    found.ifPresent(IDLE::remove);
    return found;
  }

  private static synchronized void giveBack(Shaped theory) {
    IDLE.addFirst(theory);
    if (IDLE.size() > IDLE_THEORIES) {
      Internals.unregister(IDLE.removeLast().adt());
    }
  }

  private static ADT create(Shape shape) {
    List<String> names = new ArrayList<>();
    List<Tuple2<String, ADT.CtorSignature>> signatures = new ArrayList<>();
    for (List<List<Integer>> type : shape.types()) {
      for (List<Integer> fields : type) {
        String name = "C" + signatures.size();
        List<Tuple2<String, ADT.CtorArgSort>> selectors = new ArrayList<>();
        for (int field : fields) {
          selectors.add(
              new Tuple2<>(
                  name + "_" + selectors.size(),
                  field == INTEGER ? new ADT.OtherSort(integers()) : new ADT.ADTSort(field)));
        }
        signatures.add(
            new Tuple2<>(
                name, new ADT.CtorSignature(Scala.list(selectors), new ADT.ADTSort(names.size()))));
      }
      names.add("D" + names.size());
    }
    ADT.TermMeasure$ measures = ADT.TermMeasure$.MODULE$;
    return new ADT(
        Scala.list(names),
        Scala.list(signatures),
        shape.measured() ? measures.Size() : measures.RelDepth(),
        Option.empty());
  }

  private static ap.types.Sort integers() {
    return ap.types.Sort.Integer$.MODULE$;
  }

  public ap.types.Sort sort(Sort sort) {
    return switch (sort.kind()) {
      case INT -> integers();
      case DATA -> adt().sorts().apply(types.indexOf((DataType) sort));
      case PROP, ARROW -> throw new IllegalArgumentException("not a sort of individuals: " + sort);
    };
  }

  /** Princess's other sorts, such as ranges of numbers, are all integers to us. */
  Sort sort(ap.types.Sort sort) {
    return sort instanceof ADT.ADTProxySort data ? types.get(data.sortNum()) : Sort.INT;
  }

  IFunction constructor(DataType.Constructor constructor) {
    return adt().constructors().apply(number(constructor));
  }

  IFunction selector(DataType.Constructor constructor, int field) {
    return adt().selectors().apply(number(constructor)).apply(field);
  }

  IFunction size(Sort type) {
    return adt().termSize().apply(types.indexOf(type));
  }

  int number(DataType.Constructor constructor) {
    return constructors.indexOf(constructor);
  }

  /** The constructors of all the types, by their numbers. */
  List<DataType.Constructor> constructors() {
    return constructors;
  }

  @Override
  public void close() {
    if (loan != null) {
      giveBack(loan);
      loan = null;
    }
  }
}
