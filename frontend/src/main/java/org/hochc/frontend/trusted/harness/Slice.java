package org.hochc.frontend.trusted.harness;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Variable;

/** Leaves out the definitions that nothing needs, and the statements that are not wanted. */
final class Slice {
  private final BoundValues definitions;
  private final Set<Variable> used;
  private final Predicate<Binding.Let> inner;

  private Slice(BoundValues definitions, Collection<Variable> roots, Predicate<Binding.Let> inner) {
    this.inner = inner;
    this.definitions = definitions;
    this.used = new HashSet<>(roots);
  }

  /** The bindings that some variables need, with the wanted statements of the top level. */
  static List<Binding> of(
      List<Binding> bindings,
      BoundValues definitions,
      Collection<Variable> roots,
      Predicate<Binding.Let> wanted) {
    return of(bindings, definitions, roots, wanted, statement -> true);
  }

  /** The same, with only some of the statements inside them. */
  static List<Binding> of(
      List<Binding> bindings,
      BoundValues definitions,
      Collection<Variable> roots,
      Predicate<Binding.Let> wanted,
      Predicate<Binding.Let> inner) {
    return new Slice(definitions, roots, inner).keep(bindings, wanted);
  }

  private List<Binding> keep(List<Binding> bindings, Predicate<Binding.Let> wanted) {
    Deque<Binding> kept = new ArrayDeque<>();
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Binding binding = bindings.get(i);
      Optional<Binding> needed =
          switch (binding.kind()) {
            case LET -> keep((Binding.Let) binding, wanted);
            case REC -> keep((Binding.Rec) binding);
          };
      needed.ifPresent(kept::push);
    }
    return List.copyOf(kept);
  }

  private Optional<Binding> keep(Binding.Let let, Predicate<Binding.Let> wanted) {
    return used.contains(let.variable()) || (!definitions.isInert(let.value()) && wanted.test(let))
        ? Optional.of(new Binding.Let(let.variable(), prune(let.value())))
        : Optional.empty();
  }

  private Optional<Binding> keep(Binding.Rec group) {
    Map<Variable, Binding.Member> kept = new HashMap<>();
    for (int before = -1; before < kept.size(); ) {
      before = kept.size();
      for (Binding.Member member : group.members()) {
        if (used.contains(member.variable())) {
          kept.computeIfAbsent(
              member.variable(),
              variable -> new Binding.Member(variable, (Expr.Lambda) prune(member.lambda())));
        }
      }
    }
    return kept.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Binding.Rec(
                group.members().stream()
                    .map(Binding.Member::variable)
                    .filter(kept::containsKey)
                    .map(kept::get)
                    .toList()));
  }

  private Expr prune(Expr expr) {
    if (expr instanceof Variable variable) {
      used.add(variable);
    }
    if (expr instanceof Expr.Block block) {
      Expr result = prune(block.result());
      return Emitter.block(keep(block.bindings(), inner), result);
    }
    return Rewrite.parts(expr, this::prune);
  }
}
