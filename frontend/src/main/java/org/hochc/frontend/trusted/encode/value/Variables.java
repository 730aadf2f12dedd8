package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import java.util.stream.Stream;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Var;

/** A variable for each of some {@link Slots}. */
public record Variables(List<Var> individuals, List<Var> relations) {
  /** The variables in the order in which they are passed. */
  public List<Var> all() {
    return Stream.concat(individuals.stream(), relations.stream()).toList();
  }

  /** The value that the variables stand for. */
  public Packed value() {
    return new Packed(
        List.copyOf(individuals), relations.stream().<Goal>map(Goal.Ref::new).toList());
  }
}
