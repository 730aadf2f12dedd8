package org.hochc.frontend.trusted.run.caller;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.hochc.frontend.trusted.ir.Type;

/**
 * The names in the text of one run, which hide neither each other nor a function of the program.
 */
final class FreshNames {
  private final Predicate<String> isTaken;
  private final Map<String, Integer> counts = new HashMap<>();

  FreshNames(Predicate<String> isTaken) {
    this.isTaken = isTaken;
  }

  String like(String stem) {
    String name;
    do {
      int count = counts.merge(stem, 1, Integer::sum);
      name = count == 1 ? stem : stem + count;
    } while (isTaken.test(name));
    return name;
  }

  String of(Type type) {
    return like(type instanceof Type.Arrow ? "g" : "v");
  }
}
