package org.hochc.frontend.trusted.encode.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.AllocationSite;
import org.hochc.frontend.trusted.flow.Effect;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.flow.Overflow;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/** The layouts of the shapes of a program, and the locations of its regions, in one view. */
public final class Layouts {
  /** How a region is kept, as far as that is known before the layout of its elements. */
  private record Keeping(boolean addressed, Function<Layout, Storage> storage) {}

  private final Flow flow;
  private final List<Representation> representations;
  private final Relations relations;
  private final Observer observer;
  private final FunctionLayout.Closures closures;
  private final Set<Loss> losses = EnumSet.noneOf(Loss.class);
  private final Map<Shape, Layout> layouts = new HashMap<>();
  private final Map<Shape, List<Location>> locations = new HashMap<>();
  private final Map<Shape, Optional<Keeping>> storages = new HashMap<>();

  public Layouts(
      Flow flow,
      List<Representation> representations,
      Relations relations,
      Observer observer,
      FunctionLayout.Closures closures) {
    this.observer = observer;
    this.flow = flow;
    this.representations = representations;
    this.relations = relations;
    this.closures = closures;
  }

  /** The definitions so far, to which a layout may add its own. */
  public Relations relations() {
    return relations;
  }

  public Observer observer() {
    return observer;
  }

  /** Notes that the view gives something up. */
  public void lose(Loss loss) {
    losses.add(loss);
  }

  public Set<Loss> losses() {
    return Collections.unmodifiableSet(losses);
  }

  public Layout of(Operand operand) {
    return of(flow.shapeOf(operand));
  }

  public Layout of(Shape shape) {
    Layout layout = layouts.get(shape);
    if (layout == null) {
      layout = lay(shape);
      layouts.put(shape, layout);
    }
    return layout;
  }

  private Layout lay(Shape shape) {
    Type type = shape.type();
    boolean word = flow.overflow() != Overflow.NONE;
    return switch (type.kind()) {
      case BASE ->
          switch ((Type.Base) type) {
            case INT, BOOL, CHAR -> new ScalarLayout(type, word);
            case UNIT -> Product.NOTHING;
            case STRING -> flow.inspectsStrings() ? new Text(type) : new Hidden(type);
            case FLOAT -> new Hidden(type);
          };
      case TUPLE -> product(type, shape.parts());
      case ARROW -> function(shape);
      case VARIANT -> variant((Variant) type, shape);
      case CELL, ARRAY ->
          new Reference(
              shape,
              locationCount(shape) > 1 || storageOf(shape).filter(Keeping::addressed).isPresent(),
              word);
    };
  }

  private Product product(Type type, List<Shape> parts) {
    return new Product(type, parts.stream().map(this::of).toList());
  }

  private Layout function(Shape arrow) {
    Optional<Effect> stage = flow.stage(arrow);
    return new FunctionLayout(
        arrow.type(),
        of(arrow.part(0)),
        signature(stage.isPresent(), stage.orElse(Effect.NONE), arrow.part(1)),
        closures);
  }

  private Layout variant(Variant variant, Shape shape) {
    if (variant.style() != Variant.Style.EXCEPTION && TypeContents.isRecursive(variant)) {
      for (Representation representation : representations) {
        Optional<VariantLayout> layout = representation.variant(shape, this);
        if (layout.isPresent()) {
          return layout.get();
        }
      }
    }
    return new Sum(variant, ownFields(shape));
  }

  /**
   * All the fields of a constructor. A representation must not ask for them while it lays out their
   * variant.
   */
  public Product fields(Shape variant, Variant.Constructor constructor) {
    return product(new Type.Tuple(constructor.fields()), variant.fields(constructor));
  }

  /** The fields of each constructor, with those hidden that could make the layout endless. */
  public List<Product> ownFields(Shape owner) {
    return ((Variant) owner.type())
        .constructors().stream()
            .map(c -> Product.of(owner.fields(c).stream().map(f -> ownField(owner, f)).toList()))
            .toList();
  }

  private Layout ownField(Shape owner, Shape field) {
    return dependencies(field).contains(owner) ? new Hidden(field.type()) : of(field);
  }

  /** The shapes whose layouts could be part of that of a shape. */
  private Set<Shape> dependencies(Shape start) {
    return Shape.reachable(
        List.of(start),
        shape -> {
          List<Shape> next =
              new ArrayList<>(TypeContents.isMutable(shape.type()) ? List.of() : shape.parts());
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

  public Signature signatureOf(Expr.Lambda lambda) {
    return signature(true, flow.effectOf(lambda), flow.resultOf(lambda));
  }

  private Signature signature(boolean staged, Effect effect, Shape result) {
    List<Location> reads = new ArrayList<>();
    List<Location> writes = new ArrayList<>();
    for (Shape region : flow.inOrder(effect.regions())) {
      List<Location> here = locationsOf(region);
      Set<Integer> made =
          flow.sitesOf(region).stream()
              .filter(effect.allocations()::containsKey)
              .map(this::locationIndex)
              .collect(Collectors.toSet());
      for (int i = 0; i < here.size(); i++) {
        Location location = here.get(i);
        // A site that may yet make its one cell has not made it before.
        if (made.contains(i)
            ? location.storage().accumulates()
            : effect.touched().contains(region)) {
          reads.add(location);
        }
        boolean learnt = location.storage().learns() && effect.touched().contains(region);
        if (made.contains(i) || learnt || effect.written().contains(region)) {
          writes.add(location);
        }
      }
    }
    List<Location> carried =
        staged
            ? representations.stream()
                .flatMap(representation -> representation.carried().stream())
                .toList()
            : List.of();
    reads.addAll(carried);
    writes.addAll(carried);
    Optional<Product> raised =
        effect.fails() ? Optional.of(raised(writes, !carried.isEmpty())) : Optional.empty();
    return new Signature(staged, reads, writes, outcome(of(result), writes), raised);
  }

  private Product raised(List<Location> writes, boolean carries) {
    if (flow.hasHandlers()) {
      return outcome(of(flow.exceptions()), writes);
    }
    return carries ? outcome(new Hidden(flow.exceptions().type()), writes) : Product.NOTHING;
  }

  private Product outcome(Layout value, List<Location> writes) {
    return Product.of(
        Stream.concat(Stream.of(value), writes.stream().map(Location::layout)).toList());
  }

  /** Which of its region's locations holds what a site makes. */
  public int locationIndex(AllocationSite site) {
    return locationCount(site.region()) > 1 ? flow.sitesOf(site.region()).indexOf(site) : 0;
  }

  private boolean isSingle(Shape region) {
    return flow.censusOf(region) == Flow.Census.ONE_PER_SITE;
  }

  private int locationCount(Shape region) {
    if (storageOf(region).isEmpty()) {
      return 0;
    }
    return isSingle(region) ? flow.sitesOf(region).size() : 1;
  }

  private Optional<Keeping> storageOf(Shape region) {
    return storages.computeIfAbsent(region, this::chooseStorage);
  }

  private Optional<Keeping> chooseStorage(Shape region) {
    if (flow.sitesOf(region).isEmpty()
        || flow.censusOf(region) == Flow.Census.SHARED
        || holdsItsUsers(region)) {
      return Optional.empty();
    }
    if (isSingle(region) && region.type() instanceof Type.Cell) {
      return Optional.of(new Keeping(false, Content::new));
    }
    for (Representation representation : representations) {
      Optional<Function<Layout, Storage>> storage =
          representation.storage(region, isSingle(region), this);
      if (storage.isPresent()) {
        return Optional.of(
            new Keeping(
                representation.givesAddresses() && !isSingle(region),
                element ->
                    element.slots().isEmpty()
                        ? new Content(new Hidden(element.type()))
                        : storage.get().apply(element)));
      }
    }
    lose(Loss.ELEMENTS);
    return Optional.empty();
  }

  /**
   * Whether a region holds functions that use it, whose relations would have to take themselves.
   */
  private boolean holdsItsUsers(Shape region) {
    return dependencies(region.part(0)).stream()
        .anyMatch(shape -> flow.stage(shape).orElse(Effect.NONE).regions().contains(region));
  }

  /** The locations of a region; none if reading from it gives any value. */
  public List<Location> locationsOf(Shape region) {
    List<Location> known = locations.get(region);
    if (known == null) {
      known = new ArrayList<>();
      for (AllocationSite site : flow.sitesOf(region).subList(0, locationCount(region))) {
        known.add(
            new Location(
                site.name(),
                flow.textOf(site),
                storageOf(region).orElseThrow().storage().apply(of(region.part(0)))));
      }
      locations.put(region, known);
    }
    return known;
  }
}
