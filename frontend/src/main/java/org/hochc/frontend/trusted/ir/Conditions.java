package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.hochc.core.logic.Var;

/**
 * The predicates of a specification that are no formulas, such as {@code sorted l}, as code.
 *
 * @param parts how they name each argument, and last the result
 * @param requires takes the arguments; it does not hold if it raises
 * @param ensures takes the arguments and then the result
 */
public record Conditions(List<Part> parts, Optional<Check> requires, Optional<Check> ensures) {
  public static final Conditions NONE =
      new Conditions(List.of(), Optional.empty(), Optional.empty());

  /**
   * An OCaml pattern that binds the names inside a value.
   *
   * @param name the one that it gives to the whole; empty if it binds none at all
   */
  public record Part(String pattern, String name) {}

  /**
   * A top-level function that returns a truth value.
   *
   * @param outcome stands for that value, as 1 or 0, in a formula
   * @param text its body as OCaml, over the names of the parts
   */
  public record Check(Variable function, Var outcome, String text) {}

  public boolean isEmpty() {
    return checks().findAny().isEmpty();
  }

  public Stream<Check> checks() {
    return Stream.concat(requires.stream(), ensures.stream());
  }

  /**
   * OCaml that names the parts of some values, counted from a position, up to the {@code in}; or
   * nothing.
   */
  public String binding(int from, List<String> values) {
    StringJoiner text = new StringJoiner(" and ", "let ", " in ").setEmptyValue("");
    for (int i = 0; i < values.size(); i++) {
      Part part = parts.get(from + i);
      if (!part.name().isEmpty() && !part.pattern().equals(values.get(i))) {
        text.add(part.pattern() + " = " + values.get(i));
      }
    }
    return text.toString();
  }
}
