package org.hochc.frontend.present.types;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A function's type as it is printed, with what its text would otherwise have to be searched for.
 *
 * @param demands whether it refines a parameter
 * @param promises whether it refines the result
 * @param remarks whether a comment follows it, or it is several types
 */
public record ShownType(String text, boolean demands, boolean promises, boolean remarks) {
  static ShownType plain(String text, boolean remarks) {
    return new ShownType(text, false, false, remarks);
  }

  /** Types that one function has all at once. */
  static ShownType all(List<ShownType> types) {
    return new ShownType(
        types.stream().map(ShownType::text).collect(Collectors.joining("  /\\  ")),
        types.stream().anyMatch(ShownType::demands),
        types.stream().anyMatch(ShownType::promises),
        types.size() > 1 || types.stream().anyMatch(ShownType::remarks));
  }

  public boolean isRefined() {
    return demands || promises;
  }

  /** Whether it is worth trying as a specification. It may still use words that those lack. */
  public boolean mayBeSpecification() {
    return isRefined() && !remarks;
  }
}
