package org.hochc.frontend.trusted.encode.evaluate;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Reference;
import org.hochc.frontend.trusted.encode.value.Fork;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Merge;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Type;

/** Cells and arrays. Their contents are in the locations of a path's store, or else unknown. */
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
    List<Location> locations = layouts.locationsOf(layout.region());
    int index = flow.siteOf(operation).map(layouts::locationIndex).orElse(0);
    if (locations.isEmpty() || elements.isEmpty()) {
      return layout.to(Term.of(index), length);
    }
    Location location = locations.get(index);
    Storage storage = location.storage();
    Symbolic content = location.contentIn(path.store());
    Term address = storage.nextAddress(content);
    content = storage.make(content, length, elements.get(0));
    for (int i = 1; i < elements.size(); i++) {
      content =
          written(
              path,
              Formula.TRUE,
              location,
              content,
              new Storage.Spot(address, Term.of(i)),
              elements.get(i));
    }
    path.store().put(location, content);
    return layout.to(locations.size() > 1 ? Term.of(index) : address, length);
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
    List<Location> locations = layouts.locationsOf(layout.region());
    if (locations.isEmpty()) {
      return target.layout().any(path, target.name());
    }
    Storage.Spot spot = new Storage.Spot(layout.addressOf(reference), index);
    Fork fork = new Fork(path, Target.named(target.layout(), target.name()));
    for (int i = 0; i < locations.size(); i++) {
      Location location = locations.get(i);
      Formula here = layout.refersTo(reference, i, locations.size());
      Formula kept = location.storage().keeps(index);
      fork.arm(
          Formula.and(here, kept),
          arm -> {
            assumeLength(arm, Formula.TRUE, location, reference, layout);
            Storage.Found found =
                arm.take(location.storage().read(location.contentIn(arm.store()), spot, target));
            if (location.storage().learns()) {
              arm.store().put(location, found.content());
            }
            return found.element();
          });
      fork.arm(
          Formula.and(here, Formula.not(kept)), arm -> target.layout().any(arm, target.name()));
    }
    return fork.join();
  }

  private static void assumeLength(
      Path path, Formula here, Location location, Symbolic reference, Reference layout) {
    if (layout.type() instanceof Type.Array) {
      Formula known =
          location
              .storage()
              .isOfLength(location.contentIn(path.store()), layout.pack(reference).lastTerm());
      if (!known.equals(Formula.TRUE)) {
        path.assume(Formula.implies(here, known));
      }
    }
  }

  /** The content after a write, which is to this location only under a condition. */
  private static Symbolic written(
      Path path, Formula here, Location location, Symbolic old, Storage.Spot spot, Symbolic value) {
    Formula kept = Formula.and(here, location.storage().keeps(spot.index()));
    Symbolic changed = location.storage().write(old, spot, value);
    return kept.equals(Formula.TRUE)
        ? changed
        : new Merge(path, List.of(kept, Formula.not(kept)), true)
            .values(List.of(changed, old), location.layout(), location.name());
  }

  void write(Path path, Symbolic reference, Reference layout, Term index, Symbolic value) {
    List<Location> locations = layouts.locationsOf(layout.region());
    Storage.Spot spot = new Storage.Spot(layout.addressOf(reference), index);
    for (int i = 0; i < locations.size(); i++) {
      Location location = locations.get(i);
      Formula here = layout.refersTo(reference, i, locations.size());
      if (!here.equals(Formula.FALSE)) {
        assumeLength(path, here, location, reference, layout);
        path.store()
            .put(
                location,
                written(path, here, location, location.contentIn(path.store()), spot, value));
      }
    }
    // The outside can make cells of two regions the same, but only if they have one type.
    path.forgetReads(layout.type());
    path.remember(reference, index, Optional.of(layout.type()), value);
  }
}
