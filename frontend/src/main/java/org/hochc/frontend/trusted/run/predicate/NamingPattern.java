package org.hochc.frontend.trusted.run.predicate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Bounds;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.run.machine.Value;

/** An OCaml pattern that names each refined part of a value that comes from the program. */
public record NamingPattern(String text, Refined type, List<Leaf> leaves) {
  /** A part that is a function, or has a predicate of its own. */
  public record Leaf(String name, Refined type) {}

  public static NamingPattern of(Refined type, Supplier<String> names) {
    if (type instanceof Refined.Tuple tuple) {
      List<NamingPattern> parts =
          tuple.components().stream().map(component -> of(component, names)).toList();
      return new NamingPattern(
          parts.stream().map(NamingPattern::text).collect(Collectors.joining(", ", "(", ")")),
          type,
          parts.stream().flatMap(part -> part.leaves().stream()).toList());
    }
    String name = names.get();
    return new NamingPattern(name, type, List.of(new Leaf(name, type.exposed())));
  }

  /** The parts of a value, one for each leaf. */
  public List<Value> match(Value value) {
    return parts(type, value);
  }

  private static List<Value> parts(Refined type, Value value) {
    if (!(type instanceof Refined.Tuple tuple)) {
      return List.of(value);
    }
    List<Value> parts = new ArrayList<>();
    for (int i = 0; i < tuple.components().size(); i++) {
      parts.addAll(parts(tuple.components().get(i), ((Value.Block) value).field(i)));
    }
    return parts;
  }

  /** The valuation with the variables of a value that came from the program. */
  public Valuation bind(Value value, Valuation outer) {
    Valuation scope = outer;
    List<Value> parts = match(value);
    for (int i = 0; i < parts.size(); i++) {
      if (leaves.get(i).type() instanceof Refined.Value refined) {
        scope = scope.with(refined, parts.get(i), Optional.of(leaves.get(i).name()));
      }
    }
    return scope;
  }

  /** How the variables of its predicates are written. */
  public Map<Var, String> measures() {
    Map<Var, String> measures = new LinkedHashMap<>();
    for (Leaf leaf : leaves) {
      if (leaf.type() instanceof Refined.Value value) {
        measures.put(value.variable(), PredicateText.measure(leaf.name(), value.type()));
      }
    }
    return measures;
  }

  /**
   * All that the type says of the value, less the bounds that every integer of OCaml's is within.
   */
  public Formula predicate() {
    return Formula.and(
        leaves.stream()
            .map(
                leaf ->
                    leaf.type() instanceof Refined.Value value
                        ? Bounds.withinRange(value.predicate())
                        : Formula.TRUE)
            .toList());
  }
}
