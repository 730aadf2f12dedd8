package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Type;

/** Cells and arrays. Their contents are in the places of a path's store, or else unknown. */
final class Memory {
  private static final Term ZERO = Term.of(0);

  private final Encoder encoder;

  Memory(Encoder encoder) {
    this.encoder = encoder;
  }

  /** Makes a cell, or an array that has these elements, the first of them also at other indices. */
  Value allocate(
      Path path,
      Expr.Operation operation,
      Layout.Reference layout,
      Term length,
      List<Value> contents) {
    List<Place> places = encoder.layouts.placesOf(layout.region());
    int index = encoder.flow.siteOf(operation).map(encoder.layouts::placeIndex).orElse(0);
    if (!places.isEmpty() && !contents.isEmpty()) {
      Place place = places.get(index);
      Value content =
          place.layout() instanceof Layout.Bag bag && bag.indexed()
              ? new Value.Packed(List.of(), only(bag, contents.get(0)))
              : written(place, contentOf(path, place), ZERO, contents.get(0));
      for (int i = 1; i < contents.size(); i++) {
        content = written(place, content, Term.of(i), contents.get(i));
      }
      path.store.put(place, content);
    }
    List<Term> terms = new ArrayList<>();
    if (layout.ambiguous()) {
      terms.add(Term.of(index));
    }
    if (layout.type() instanceof Type.Array) {
      terms.add(length);
    }
    return Value.Packed.of(terms);
  }

  /** Reads an array at an index, or a cell at zero. */
  Value read(Path path, Value reference, Layout.Reference layout, Term index, Target target) {
    return path.look(
        reference,
        index,
        true,
        () -> {
          List<Place> places = encoder.layouts.placesOf(layout.region());
          if (places.isEmpty()) {
            return Packing.any(path, target.layout(), target.name());
          }
          Fork fork = new Fork(encoder, path, Target.named(target.layout(), target.name()));
          for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            fork.arm(
                refersTo(reference, i, places.size()),
                arm ->
                    place.layout() instanceof Layout.Bag bag
                        ? Packing.unpack(
                            Bags.draw(
                                arm,
                                bag,
                                ((Value.Packed) contentOf(arm, place)).relations(),
                                index,
                                target.name()),
                            bag.element())
                        : place.layout() instanceof Layout.Hidden
                            ? Packing.any(arm, target.layout(), target.name())
                            : contentOf(arm, place));
          }
          return fork.join();
        });
  }

  void write(Path path, Value reference, Layout.Reference layout, Term index, Value value) {
    List<Place> places = encoder.layouts.placesOf(layout.region());
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      Formula here = refersTo(reference, i, places.size());
      if (!here.equals(Formula.FALSE)) {
        Value old = contentOf(path, place);
        Value changed = written(place, old, index, value);
        path.store.put(
            place,
            here.equals(Formula.TRUE)
                ? changed
                : new Merge(encoder, path, List.of(here, Formula.not(here)), true)
                    .values(List.of(changed, old), place.layout(), place.name()));
      }
    }
    path.forgetReads();
    path.remember(reference, index, true, value);
  }

  private Value written(Place place, Value old, Term index, Value value) {
    if (!(place.layout() instanceof Layout.Bag bag)) {
      return value;
    }
    List<Goal> relations =
        Bags.overlay(
            bag,
            only(bag, value),
            at -> Formula.equal(at, index),
            ((Value.Packed) old).relations());
    return new Value.Packed(List.of(), relations.stream().map(encoder.relations::small).toList());
  }

  private List<Goal> only(Layout.Bag bag, Value element) {
    return Bags.only(bag, encoder.packing.pack(element, bag.element()));
  }

  private static Value contentOf(Path path, Place place) {
    return Packing.contents(path.store, List.of(place)).get(0);
  }

  private static Formula refersTo(Value reference, int place, int places) {
    return places == 1
        ? Formula.TRUE
        : Variants.selects(((Value.Packed) reference).terms().get(0), place, places);
  }
}
