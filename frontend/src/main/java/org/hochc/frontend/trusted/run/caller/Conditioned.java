package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * One call under a specification whose predicates run as code: evaluates them, and writes them as
 * OCaml.
 */
record Conditioned(Conditions conditions, Arguments arguments, Machine machine, Span place) {
  /** Whether the arguments meet the conditions. */
  boolean isAdmitted() {
    try {
      return conditions.requires().map(check -> holds(check, arguments.values())).orElse(true);
    } catch (Raised raised) {
      return false;
    }
  }

  /** OCaml that names the arguments, and evaluates the conditions on them as the run did. */
  String before() {
    return conditions.isEmpty()
        ? ""
        : conditions.binding(0, arguments.texts())
            + conditions.requires().map(check -> "assert (" + check.text() + "); ").orElse("");
  }

  /** The arguments, as they are written after {@link #before}. */
  List<String> texts() {
    List<String> texts = new ArrayList<>(arguments.texts());
    for (int i = 0; i < texts.size() && !conditions.isEmpty(); i++) {
      String name = conditions.parts().get(i).name();
      texts.set(i, name.isEmpty() ? texts.get(i) : name);
    }
    return texts;
  }

  /**
   * Asserts the condition on the result, which is written as {@code text}, and gives it if false.
   */
  Optional<Conditions.Check> brokenBy(Value result, String text, Transcript script) {
    conditions
        .ensures()
        .ifPresent(
            check ->
                script.add(
                    () ->
                        conditions.binding(arguments.values().size(), List.of(text))
                            + "assert ("
                            + check.text()
                            + "); "));
    return conditions
        .ensures()
        .filter(
            check ->
                !holds(
                    check, Stream.concat(arguments.values().stream(), Stream.of(result)).toList()));
  }

  private boolean holds(Conditions.Check check, List<Value> values) {
    return !machine
        .comparison()
        .equal(
            machine.apply(machine.valueOf(check.function()), values, place),
            IntegerOperations.ZERO);
  }
}
