package org.hochc.frontend.audit.clauses;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.audit.record.Invocation;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.trusted.encode.data.Reference;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.AllocationSite;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * The abstraction function of a view: the individuals that stand for each value of one run. Those
 * of a variant are what its layout makes of the fields, and those of a cell say where it is kept.
 */
final class AbstractionFunction {
  private record Key(Shape shape, Value value) {}

  private record Image(Type type, List<Term> individuals) {}

  private record Heap(Shape region, Invocation owner) {}

  private final Flow flow;
  private final Legend legend;
  private final Recording run;
  private final Map<Var, Term> prophecies;
  private final Map<Key, Symbolic> known = new HashMap<>();
  private final Map<Image, Value.Block> witnesses = new HashMap<>();
  private final IdentityHashMap<Value, Integer> addresses = new IdentityHashMap<>();
  private final Map<Heap, Integer> sizes = new HashMap<>();

  /** The prophecy variables have the given values. */
  AbstractionFunction(Flow flow, Legend legend, Recording run, Map<Var, Term> prophecies) {
    this.flow = flow;
    this.legend = legend;
    this.run = run;
    this.prophecies = prophecies;
    List<Recording.Allocation> all = run.allocations();
    all.subList(0, run.atTopLevel()).forEach(this::locateMade);
    run.entry().ifPresent(this::locateGiven);
    all.subList(run.atTopLevel(), all.size()).forEach(this::locateMade);
  }

  private void locateMade(Recording.Allocation allocation) {
    flow.siteOf(allocation.operation())
        .ifPresent(
            site -> locate(allocation.made(), site, ownerOf(site.region(), allocation.maker())));
  }

  /** The cells of the arguments are taken to be made just before the call. */
  private void locateGiven(EntryCall entry) {
    List<Shape> parameters =
        Stream.iterate(flow.shapeOf(entry.entry().variable()), arrow -> arrow.part(1))
            .limit(run.inputs().size())
            .map(arrow -> arrow.part(0))
            .toList();
    Set<Shape> regions = Shape.reachable(parameters, Shape::parts);
    for (Recording.Held cell : run.given()) {
      flow.givenSites().stream()
          .filter(
              site -> regions.contains(site.region()) && site.region().type().equals(cell.type()))
          .findFirst()
          .ifPresent(site -> locate(cell.value(), site, run.topLevel()));
    }
  }

  /** The innermost call that has the region to itself, and so numbers its cells from zero. */
  private Invocation ownerOf(Shape region, Invocation maker) {
    Invocation owner = maker;
    while (owner
        .function()
        .filter(function -> !flow.localRegions(function).contains(region))
        .isPresent()) {
      owner = owner.caller().orElseThrow();
    }
    return owner;
  }

  private void locate(Value cell, AllocationSite site, Invocation owner) {
    List<Location> locations = legend.layouts().locationsOf(site.region());
    boolean numbered = locations.size() == 1 && locations.get(0).storage().accumulates();
    addresses.put(
        cell,
        numbered
            ? sizes.merge(new Heap(site.region(), owner), 1, Integer::sum) - 1
            : legend.layouts().locationIndex(site));
  }

  List<Term> individuals(Shape shape, Value value) {
    return legend.layouts().of(shape).pack(of(shape, value)).terms();
  }

  /** The individuals of all the fields of a value of a variant. */
  List<Term> fields(Shape variant, Value.Block value) {
    return legend
        .layouts()
        .fields(variant, value.constructor())
        .packAll(parts(variant.fields(value.constructor()), value))
        .terms();
  }

  /** The first value of a variant that was found to have some individuals. */
  Optional<Value.Block> witness(Type variant, List<Term> individuals) {
    return Optional.ofNullable(witnesses.get(new Image(variant, individuals)));
  }

  /** The value with its true individuals. Its relations are empty, and nothing looks at them. */
  private Symbolic of(Shape shape, Value value) {
    Layout layout = legend.layouts().of(shape);
    return switch (shape.type().kind()) {
      case BASE ->
          switch ((Type.Base) shape.type()) {
            case INT, BOOL, CHAR -> new Symbolic.Scalar(new Term.Num(((Value.Int) value).exact()));
            case UNIT -> Symbolic.UNIT;
            case STRING -> legend.literal(new Constant.Text(((Value.Text) value).bytes()));
            case FLOAT -> Symbolic.UNKNOWN;
          };
      case TUPLE -> new Symbolic.Tuple(parts(shape.parts(), (Value.Block) value));
      case ARROW -> layout.slots().blank();
      case CELL, ARRAY ->
          ((Reference) layout)
              .to(
                  Term.of(addresses.getOrDefault(value, 0)),
                  value instanceof Value.Array array
                      ? new Term.Num(array.length().exact())
                      : Term.of(0));
      case VARIANT -> constructed(shape, (VariantLayout) layout, (Value.Block) value);
    };
  }

  private List<Symbolic> parts(List<Shape> shapes, Value.Block block) {
    return IntStream.range(0, shapes.size())
        .mapToObj(i -> of(shapes.get(i), block.field(i)))
        .toList();
  }

  private Symbolic constructed(Shape shape, VariantLayout layout, Value.Block block) {
    Symbolic value = known.get(new Key(shape, block));
    if (value == null) {
      Packed made =
          layout.make(
              new Symbolic.Built(
                  block.constructor(), parts(shape.fields(block.constructor()), block)));
      List<Term> terms =
          made.terms().stream()
              .map(term -> Evaluation.with(prophecies).value(term).orElseThrow())
              .toList();
      witnesses.putIfAbsent(new Image(shape.type(), terms), block);
      value = layout.unpack(new Packed(terms, layout.slots().blank().relations()));
      known.put(new Key(shape, block), value);
    }
    return value;
  }
}
