package org.hochc.frontend.trusted.encode.evaluate;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Reference;
import org.hochc.frontend.trusted.encode.value.Fork;
import org.hochc.frontend.trusted.encode.value.Merge;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Place;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Type;

/** Cells and arrays. Their contents are in the places of a path's store, or else unknown. */
final class Memory {
  private final Flow flow;
  private final Layouts layouts;

  Memory(Flow flow, Layouts layouts) {
    this.flow = flow;
    this.layouts = layouts;
  }

  /** Makes a cell, or an array that has these elements, the first of them also at other indices. */
  Symbolic allocate(
      Path path, Expr.Operation operation, Reference layout, Term length, List<Symbolic> elements) {
    List<Place> places = layouts.placesOf(layout.region());
    int index = flow.siteOf(operation).map(layouts::placeIndex).orElse(0);
    if (places.isEmpty() || elements.isEmpty()) {
      return layout.to(Term.of(index), length);
    }
    Place place = places.get(index);
    Storage storage = place.storage();
    Symbolic content = place.contentIn(path.store());
    Term address = storage.nextAddress(content);
    content = storage.make(content, length, elements.get(0));
    for (int i = 1; i < elements.size(); i++) {
      content =
          written(
              path,
              Formula.TRUE,
              place,
              content,
              new Storage.Spot(address, Term.of(i)),
              elements.get(i));
    }
    path.store().put(place, content);
    return layout.to(places.size() > 1 ? Term.of(index) : address, length);
  }

  /** Reads an array at an index, or a cell at zero. */
  Symbolic read(Path path, Symbolic reference, Reference layout, Term index, Target target) {
    return path.look(
        reference,
        index,
        Optional.of(layout.type()),
        () -> fetch(path, reference, layout, index, target));
  }

  private Symbolic fetch(
      Path path, Symbolic reference, Reference layout, Term index, Target target) {
    List<Place> places = layouts.placesOf(layout.region());
    if (places.isEmpty()) {
      return target.layout().any(path, target.name());
    }
    Storage.Spot spot = new Storage.Spot(layout.addressOf(reference), index);
    Fork fork = new Fork(path, Target.named(target.layout(), target.name()));
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      Formula here = layout.refersTo(reference, i, places.size());
      Formula kept = place.storage().keeps(index);
      fork.arm(
          Formula.and(here, kept),
          arm -> {
            assumeLength(arm, Formula.TRUE, place, reference, layout);
            Storage.Found found =
                arm.take(place.storage().read(place.contentIn(arm.store()), spot, target));
            if (place.storage().learns()) {
              arm.store().put(place, found.content());
            }
            return found.element();
          });
      fork.arm(
          Formula.and(here, Formula.not(kept)), arm -> target.layout().any(arm, target.name()));
    }
    return fork.join();
  }

  private static void assumeLength(
      Path path, Formula here, Place place, Symbolic reference, Reference layout) {
    if (layout.type() instanceof Type.Array) {
      Formula known =
          place
              .storage()
              .isOfLength(place.contentIn(path.store()), layout.pack(reference).lastTerm());
      if (!known.equals(Formula.TRUE)) {
        path.assume(Formula.implies(here, known));
      }
    }
  }

  /** The content after a write, which is to this place only under a condition. */
  private static Symbolic written(
      Path path, Formula here, Place place, Symbolic old, Storage.Spot spot, Symbolic value) {
    Formula kept = Formula.and(here, place.storage().keeps(spot.index()));
    Symbolic changed = place.storage().write(old, spot, value);
    return kept.equals(Formula.TRUE)
        ? changed
        : new Merge(path, List.of(kept, Formula.not(kept)), true)
            .values(List.of(changed, old), place.layout(), place.name());
  }

  void write(Path path, Symbolic reference, Reference layout, Term index, Symbolic value) {
    List<Place> places = layouts.placesOf(layout.region());
    Storage.Spot spot = new Storage.Spot(layout.addressOf(reference), index);
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      Formula here = layout.refersTo(reference, i, places.size());
      if (!here.equals(Formula.FALSE)) {
        assumeLength(path, here, place, reference, layout);
        path.store()
            .put(place, written(path, here, place, place.contentIn(path.store()), spot, value));
      }
    }
    // The outside can make cells of two regions the same, but only if they have one type.
    path.forgetReads(layout.type());
    path.remember(reference, index, Optional.of(layout.type()), value);
  }
}
