package org.hochc.frontend.trusted.run.predicate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Value;

/** What the variables of a refinement type stand for, at one point of a run. */
public record Valuation(Map<Var, Bound> variables) {
  public static final Valuation EMPTY = new Valuation(Map.of());

  /** A value, with the name that the counterexample gives it if it came from the program. */
  public record Bound(Value value, Type type, Optional<String> name) {}

  public Valuation with(Refined.Value refined, Value value, Optional<String> name) {
    Map<Var, Bound> more = new LinkedHashMap<>(variables);
    more.put(refined.variable(), new Bound(value, refined.type(), name));
    return new Valuation(more);
  }

  public Bound get(Var variable) {
    return Objects.requireNonNull(variables.get(variable), variable.name());
  }
}
