package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Var;

/**
 * The relations of a call. Each takes the content of the places that are read. There is a bag of
 * what the call returns, and then, if it can fail, a bag of what it raises; both go on with the
 * content of the places that are written. Without handlers, what is raised is left out.
 *
 * @param staged false if the call only makes a closure, and has just the relations of that
 */
public record Signature(
    boolean staged,
    List<Place> reads,
    List<Place> writes,
    Layout.Product returned,
    Optional<Layout.Product> raised) {
  public Layout result() {
    return returned.parts().get(0);
  }

  /** The layout of the state that the call takes. */
  public Layout.Product state() {
    return Layout.Product.of(reads.stream().map(Place::layout).toList());
  }

  /** A variable for each relation, named by a suffix, without the arguments before the state. */
  List<Var> relations() {
    if (!staged) {
      return Slots.of(result()).relations();
    }
    List<Var> relations = new ArrayList<>(Slots.bag(Slots.of(returned)));
    raised.ifPresent(
        layout -> relations.addAll(Slots.renamed("_fails", Slots.bag(Slots.of(layout)))));
    return Slots.taking(Slots.of(state()).all(), relations);
  }

  /** How many of the relations describe a normal return. */
  public int returnedRelations() {
    return (staged ? 1 : 0) + Slots.of(returned).relations().size();
  }
}
