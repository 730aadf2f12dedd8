package org.hochc.frontend.flow;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Parts;
import org.hochc.frontend.ir.Variable;

/** The free variables of a function in order of use, and the number of expressions in it. */
public record Outline(Set<Variable> captures, int size) {
  /** The outline of a function, from or into a table that is keyed by identity. */
  static Outline of(Expr.Lambda lambda, Map<Expr.Lambda, Outline> table) {
    Outline outline = table.get(lambda);
    if (outline == null) {
      Set<Variable> used = new LinkedHashSet<>();
      List<Variable> bound = new ArrayList<>(lambda.parameters());
      int size = collect(lambda.body(), used, bound, table);
      bound.forEach(used::remove);
      outline = new Outline(used, size);
      table.put(lambda, outline);
    }
    return outline;
  }

  private static int collect(
      Expr expr, Set<Variable> used, List<Variable> bound, Map<Expr.Lambda, Outline> table) {
    if (expr instanceof Expr.Lambda lambda) {
      Outline inner = of(lambda, table);
      used.addAll(inner.captures);
      return inner.size;
    }
    if (expr instanceof Variable variable) {
      used.add(variable);
    }
    bound.addAll(Parts.boundBy(expr));
    int size = 1;
    for (Expr part : Parts.of(expr)) {
      size += collect(part, used, bound, table);
    }
    return size;
  }
}
