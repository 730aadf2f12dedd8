package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Bounds on a type of polymorphic variants that is not yet known. The arguments may lead back to
 * the variable that has the row, which is the only way for a type to be cyclic.
 *
 * @param known what each tag takes, should the type have it
 * @param required the known tags that the type must have
 * @param closed whether it can have no tags but the known ones
 */
public record Row(MlType.Tags known, Set<String> required, boolean closed) {
  /** {@code [> tags]}. */
  public static Row atLeast(MlType.Tags tags) {
    return new Row(tags, tags.arguments().keySet(), false);
  }

  /** {@code [< tags]}. */
  public static Row atMost(MlType.Tags tags) {
    return new Row(tags, Set.of(), true);
  }

  static Row exactly(MlType.Tags tags) {
    return new Row(tags, tags.arguments().keySet(), true);
  }

  /**
   * Both bounds at once, if any type meets them. The arguments of shared tags are still to be
   * unified.
   */
  Optional<Row> meet(Row other) {
    SortedMap<String, Optional<MlType>> all = new TreeMap<>(known.arguments());
    all.putAll(other.known.arguments());
    all.keySet().removeIf(name -> !allows(name) || !other.allows(name));
    Set<String> both = new TreeSet<>(required);
    both.addAll(other.required);
    boolean bounded = closed || other.closed;
    return all.keySet().containsAll(both) && !(bounded && all.isEmpty())
        ? Optional.of(new Row(new MlType.Tags(all), both, bounded))
        : Optional.empty();
  }

  private boolean allows(String name) {
    return !closed || known.arguments().containsKey(name);
  }
}
