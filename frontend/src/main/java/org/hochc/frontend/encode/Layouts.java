package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;
import org.hochc.frontend.flow.Effect;
import org.hochc.frontend.flow.Flow;
import org.hochc.frontend.flow.Shape;
import org.hochc.frontend.flow.Site;
import org.hochc.frontend.flow.Types;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.ir.Variant;

/** The layouts of the shapes of a program, and the places of its regions, in one view. */
final class Layouts {
  static final Layout.Product NOTHING = new Layout.Product(Type.UNIT, List.of());

  private final Flow flow;
  private final Precision.Data data;
  private final Set<Precision.Loss> losses;
  private final Map<Shape, Layout> layouts = new HashMap<>();
  private final Map<Shape, List<Place>> places = new HashMap<>();
  private final Map<Variant, DataType> dataTypes = new HashMap<>();

  /** What the view gives up is added to {@code losses}. */
  Layouts(Flow flow, Precision.Data data, Set<Precision.Loss> losses) {
    this.flow = flow;
    this.data = data;
    this.losses = losses;
  }

  Layout of(Operand operand) {
    return of(flow.shapeOf(operand));
  }

  Layout of(Shape shape) {
    Layout layout = layouts.get(shape);
    if (layout == null) {
      layout = lay(shape);
      layouts.put(shape, layout);
    }
    return layout;
  }

  private Layout lay(Shape shape) {
    Type type = shape.type();
    if (type instanceof Type.Base base) {
      return switch (base) {
        case INT, BOOL, CHAR -> new Layout.Scalar(type, Sort.INT);
        case UNIT -> NOTHING;
        case STRING -> flow.inspectsStrings() ? new Layout.Text(type) : new Layout.Hidden(type);
        case FLOAT -> new Layout.Hidden(type);
      };
    }
    if (type instanceof Type.Tuple) {
      return product(type, shape.parts());
    }
    if (type instanceof Type.Arrow) {
      Optional<Effect> stage = flow.stage(shape);
      return new Layout.Arrow(
          type,
          of(shape.part(0)),
          signature(stage.isPresent(), stage.orElse(Effect.NONE), shape.part(1)));
    }
    if (type instanceof Variant variant) {
      return variant(variant, shape);
    }
    return new Layout.Reference(type, shape, placeCount(shape) > 1);
  }

  private Layout.Product product(Type type, List<Shape> parts) {
    return new Layout.Product(type, parts.stream().map(this::of).toList());
  }

  private Layout variant(Variant variant, Shape shape) {
    if (Types.isRecursive(variant) && isFirstOrder(variant)) {
      if (data == Precision.Data.TERMS) {
        return new Layout.Scalar(variant, dataType(variant, shape));
      }
      losses.add(Precision.Loss.STRUCTURE);
    }
    List<Layout.Product> cases =
        variant.constructors().stream().map(c -> ownFields(shape, c)).toList();
    long parents = variant.constructors().stream().filter(Variants::hasChildren).count();
    if (parents == 0 || variant.style() == Variant.Style.EXCEPTION) {
      return new Layout.Sum(variant, cases);
    }
    boolean list = variant.style() == Variant.Style.LIST;
    return new Layout.Summary(
        variant,
        cases.size() != 2 || parents != 1,
        cases.stream().map(fields -> bag(fields, list)).toList());
  }

  /** The fields of a constructor, with those hidden that could make the layout endless. */
  private Layout.Product ownFields(Shape owner, Variant.Constructor constructor) {
    return Layout.Product.of(
        owner.fields(constructor).stream()
            .map(
                field ->
                    dependencies(field).contains(owner)
                        ? new Layout.Hidden(field.type())
                        : of(field))
            .toList());
  }

  /** The shapes whose layouts could be part of that of a shape. */
  private Set<Shape> dependencies(Shape start) {
    return Shape.reachable(
        List.of(start),
        shape -> {
          List<Shape> next =
              new ArrayList<>(Types.isMutable(shape.type()) ? List.of() : shape.parts());
          flow.stage(shape)
              .ifPresent(
                  effect -> {
                    effect.regions().forEach(region -> next.add(region.part(0)));
                    if (effect.fails() && flow.hasHandlers()) {
                      next.add(flow.exceptions());
                    }
                  });
          return next;
        });
  }

  private Layout bag(Layout element, boolean ordered) {
    if (Slots.of(element).all().isEmpty()) {
      return new Layout.Hidden(element.type());
    }
    if (data == Precision.Data.SIZES) {
      losses.add(Precision.Loss.ELEMENTS);
      return new Layout.Hidden(element.type());
    }
    if (ordered) {
      losses.add(Precision.Loss.POSITIONS);
    }
    return new Layout.Bag(element.type(), element, ordered && data == Precision.Data.POSITIONS);
  }

  private static boolean isFirstOrder(Variant variant) {
    return !Types.mentions(
        variant,
        type ->
            type instanceof Type.Arrow
                || Types.isMutable(type)
                || type.equals(Type.STRING)
                || type.equals(Type.FLOAT)
                || (type instanceof Variant inner
                    && (inner.style() == Variant.Style.EXCEPTION
                        || !isInhabited(inner, Set.of()))));
  }

  /** Whether a type has a finite value that avoids some variants. */
  private static boolean isInhabited(Type type, Set<Variant> avoided) {
    if (type instanceof Type.Tuple tuple) {
      return tuple.components().stream().allMatch(part -> isInhabited(part, avoided));
    }
    if (!(type instanceof Variant variant)) {
      return true;
    }
    Set<Variant> more = new HashSet<>(avoided);
    return more.add(variant)
        && variant.constructors().stream()
            .anyMatch(c -> c.fields().stream().allMatch(field -> isInhabited(field, more)));
  }

  private DataType dataType(Variant variant, Shape shape) {
    DataType known = dataTypes.get(variant);
    if (known != null) {
      return known;
    }
    DataType type = new DataType(variant.name());
    dataTypes.put(variant, type);
    for (Variant.Constructor constructor : variant.constructors()) {
      String name =
          variant.style() != Variant.Style.LIST
              ? constructor.name()
              : constructor.index() == 0 ? "Nil" : "Cons";
      type.declare(
          name,
          Slots.of(fields(shape, constructor)).individuals().stream()
              .map(v -> (Sort.Individual) v.sort())
              .toList());
    }
    return type;
  }

  /** All the fields of a constructor. */
  Layout.Product fields(Shape variant, Variant.Constructor constructor) {
    return product(new Type.Tuple(constructor.fields()), variant.fields(constructor));
  }

  /** The fields of a constructor of a variant that is kept as terms. */
  Layout.Product termFields(Variant.Constructor constructor) {
    return fields(flow.shapeOf(new Variable(-1, "", constructor.type())), constructor);
  }

  Signature signatureOf(Expr.Lambda lambda) {
    return signature(true, flow.effectOf(lambda), flow.resultOf(lambda));
  }

  private Signature signature(boolean staged, Effect effect, Shape result) {
    List<Place> reads = new ArrayList<>();
    List<Place> writes = new ArrayList<>();
    Set<Shape> regions = effect.regions();
    for (Shape region : regions.isEmpty() ? regions : flow.regions()) {
      List<Place> here = regions.contains(region) ? placesOf(region) : List.of();
      for (int i = 0; i < here.size(); i++) {
        Place place = here.get(i);
        boolean made =
            flow.sitesOf(region).stream()
                .filter(effect.allocations()::containsKey)
                .map(this::placeIndex)
                .toList()
                .contains(i);
        // A site that may yet make its one cell has not made it before.
        if (made ? place.accumulates() : effect.touched().contains(region)) {
          reads.add(place);
        }
        if (made || effect.written().contains(region)) {
          writes.add(place);
        }
      }
    }
    Optional<Layout.Product> raised =
        !effect.fails()
            ? Optional.empty()
            : Optional.of(flow.hasHandlers() ? outcome(flow.exceptions(), writes) : NOTHING);
    return new Signature(staged, reads, writes, outcome(result, writes), raised);
  }

  private Layout.Product outcome(Shape value, List<Place> writes) {
    return Layout.Product.of(
        Stream.concat(Stream.of(of(value)), writes.stream().map(Place::layout)).toList());
  }

  /** Which of its region's places holds what a site makes. */
  int placeIndex(Site site) {
    return placeCount(site.region()) > 1 ? flow.sitesOf(site.region()).indexOf(site) : 0;
  }

  private int placeCount(Shape region) {
    int sites = flow.sitesOf(region).size();
    boolean single = flow.censusOf(region) == Flow.Census.ONE_PER_SITE;
    if (sites == 0 || flow.censusOf(region) == Flow.Census.SHARED || holdsItsUsers(region)) {
      return 0;
    }
    if (data == Precision.Data.SIZES && !(single && region.type() instanceof Type.Cell)) {
      losses.add(Precision.Loss.ELEMENTS);
      return 0;
    }
    return single ? sites : 1;
  }

  /**
   * Whether a region holds functions that use it, whose relations would have to take themselves.
   */
  private boolean holdsItsUsers(Shape region) {
    return dependencies(region.part(0)).stream()
        .anyMatch(shape -> flow.stage(shape).orElse(Effect.NONE).regions().contains(region));
  }

  /** The places of a region; none if reading from it gives any value. */
  List<Place> placesOf(Shape region) {
    List<Place> known = places.get(region);
    if (known == null) {
      known = new ArrayList<>();
      boolean single = flow.censusOf(region) == Flow.Census.ONE_PER_SITE;
      for (Site site : flow.sitesOf(region).subList(0, placeCount(region))) {
        Layout content = of(region.part(0));
        Layout layout =
            single && region.type() instanceof Type.Cell ? content : bag(content, single);
        known.add(new Place(site.name(), layout));
      }
      places.put(region, known);
    }
    return known;
  }
}
