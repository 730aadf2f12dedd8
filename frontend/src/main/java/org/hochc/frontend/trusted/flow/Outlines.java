package org.hochc.frontend.trusted.flow;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Variable;

/** Computes the {@link Outline} of each function once. */
final class Outlines {
  private final IdentityHashMap<Expr.Lambda, Outline> table = new IdentityHashMap<>();

  Outline of(Expr.Lambda lambda) {
    Outline outline = table.get(lambda);
    if (outline == null) {
      Set<Variable> used = new LinkedHashSet<>();
      List<Variable> bound = new ArrayList<>(lambda.parameters());
      int size = collect(lambda.body(), used, bound);
      bound.forEach(used::remove);
      outline = new Outline(used, size);
      table.put(lambda, outline);
    }
    return outline;
  }

  private int collect(Expr expr, Set<Variable> used, List<Variable> bound) {
    if (expr instanceof Expr.Lambda lambda) {
      Outline inner = of(lambda);
      used.addAll(inner.captures());
      return inner.size();
    }
    if (expr instanceof Variable variable) {
      used.add(variable);
    }
    bound.addAll(Parts.boundBy(expr));
    int size = 1;
    for (Expr part : Parts.of(expr)) {
      size += collect(part, used, bound);
    }
    return size;
  }
}
