package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.caller.Destructuring.Part;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * What a simulated caller has kept of the results of its calls: abstract values, functions and
 * cells.
 */
final class Holdings {
  private List<Part> held = new ArrayList<>();

  /** The names of what was passed back to the program, by the copy that was passed. */
  private final IdentityHashMap<Value, Map<Type, String>> passed = new IdentityHashMap<>();

  void add(Part part) {
    held.add(part);
  }

  /** Those whose types pass a test, the latest first. */
  List<Part> ofType(Predicate<Type> test) {
    List<Part> found = new ArrayList<>(held.stream().filter(part -> test.test(part.type)).toList());
    Collections.reverse(found);
    return found;
  }

  /** The value of a part, which from now on is written by the part's name. */
  Value pass(Part part) {
    Value value =
        part.value instanceof Value.Small number ? new Value.Small(number.value()) : part.value;
    passed
        .computeIfAbsent(value, key -> new HashMap<>())
        .computeIfAbsent(part.type, type -> part.name());
    return value;
  }

  Optional<String> nameOf(Value value, Type type) {
    return Optional.ofNullable(passed.get(value)).map(names -> names.get(type));
  }

  List<Part> snapshot() {
    return List.copyOf(held);
  }

  /**
   * Does something for the text of a function, which sees only the names that were bound before it.
   */
  Value within(List<Part> snapshot, Supplier<Value> action) {
    List<Part> outer = held;
    held = new ArrayList<>(snapshot);
    try {
      return action.get();
    } finally {
      held = outer;
    }
  }
}
