package org.hochc.frontend.trusted.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;

/** How the cells that the top level makes are read in OCaml: {@code !count}, {@code a.balance}. */
final class CellNames {
  private final Unification shapes;
  private final Map<Variable, AllocationSite> sites = new HashMap<>();
  private final Map<AllocationSite, String> texts = new HashMap<>();

  private CellNames(Unification shapes) {
    this.shapes = shapes;
  }

  /** A text that would stand for two cells stands for none. */
  static Map<AllocationSite, String> of(Program program, Unification shapes) {
    CellNames names = new CellNames(shapes);
    names.bind(program.bindings());
    Map<String, Long> uses =
        names.texts.values().stream()
            .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
    names.texts.values().removeIf(text -> uses.getOrDefault(text, 0L) > 1);
    return names.texts;
  }

  private void bind(List<Binding> bindings) {
    for (Binding binding : bindings) {
      if (binding instanceof Binding.Let let) {
        name(let.variable(), let.value());
      }
    }
  }

  private void name(Variable variable, Expr value) {
    if (value instanceof Expr.Block block) {
      bind(block.bindings());
      name(variable, block.result());
    } else if (value instanceof Expr.Operation operation) {
      shapes.siteOf(operation).ifPresent(site -> note(variable, site));
    } else if (value instanceof Expr.Tuple tuple && tuple.type().record().isPresent()) {
      List<Type.Field> fields = tuple.type().record().get().fields();
      for (int i = 0; i < fields.size(); i++) {
        AllocationSite site =
            tuple.components().get(i) instanceof Variable cell ? sites.get(cell) : null;
        if (site != null && fields.get(i).mutable()) {
          String field = fields.get(i).name().replaceFirst(".*\\.", "");
          texts.compute(
              site, (s, old) -> variable.name().isEmpty() ? null : variable.name() + "." + field);
        }
      }
    }
  }

  private void note(Variable variable, AllocationSite site) {
    sites.put(variable, site);
    if (!variable.name().isEmpty()) {
      texts.put(site, "!" + variable.name());
    }
  }
}
