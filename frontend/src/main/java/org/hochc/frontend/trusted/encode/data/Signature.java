package org.hochc.frontend.trusted.encode.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;

/**
 * The relations of a call. Each takes the content of the locations that are read. There is the set
 * of what the call returns, and then, if it can fail, the set of what it raises; both go on with
 * the content of the locations that are written. Without handlers, what is raised is left out.
 *
 * @param staged false if the call only makes a closure, and has just the relations of that
 */
public record Signature(
    boolean staged,
    List<Location> reads,
    List<Location> writes,
    Product returned,
    Optional<Product> raised) {
  public Layout result() {
    return returned.parts().get(0);
  }

  /** The layout of the state that the call takes. */
  public Product state() {
    return Product.of(reads.stream().map(Location::layout).toList());
  }

  /** The relations, without the arguments before the state. */
  public Slots slots() {
    if (!staged) {
      return result().slots();
    }
    return returned
        .slots()
        .members()
        .plus(raised.map(layout -> layout.slots().members().prefixed("_fails")).orElse(Slots.NONE))
        .taking(state().slots().sorts());
  }

  /** How many of the relations describe a normal return. */
  public int returnedRelations() {
    return (staged ? 1 : 0) + returned.slots().relations().size();
  }

  /** Makes a call, given its relations with all the arguments before the state. */
  public Symbolic invoke(Path path, List<Goal> relations, String name) {
    path.forgetReads();
    if (!staged) {
      return new Packed(List.of(), relations);
    }
    Packed state =
        state().packAll(reads.stream().map(location -> location.contentIn(path.store())).toList());
    List<Goal> applied = Relations.applyAll(relations, state.arguments());
    int count = returnedRelations();
    raised.ifPresent(
        layout -> {
          Path raising = path.branch();
          raising.raise(receive(raising, layout, applied.subList(count, applied.size()), "exn"));
          path.keepExits(raising);
        });
    return receive(path, returned, applied.subList(0, count), name);
  }

  /** Draws one outcome of a call, and stores the state that comes with it. */
  private Symbolic receive(Path path, Product outcome, List<Goal> set, String name) {
    List<Symbolic> parts =
        outcome.unpackAll(path.take(Members.draw(set, individuals(outcome, name))));
    for (int i = 1; i < parts.size(); i++) {
      path.store().put(writes.get(i - 1), parts.get(i));
    }
    return parts.isEmpty() ? Symbolic.UNKNOWN : parts.get(0);
  }

  /** New variables for the individuals of what is returned or raised, and of the state with it. */
  public List<Var> individuals(Product outcome, String name) {
    List<Var> variables = new ArrayList<>();
    for (int i = 0; i < outcome.parts().size(); i++) {
      String own = i == 0 ? name : writes.get(i - 1).name();
      variables.addAll(outcome.parts().get(i).slots().fresh(own).individuals());
    }
    return variables;
  }
}
