package org.hochc.frontend.trusted.harness;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Slices a program: leaves out the definitions that nothing needs, and the statements that are not
 * wanted.
 */
final class Slice {
  /**
   * A value of the top level without its unused parts, and the variables that it still mentions.
   */
  private record Pruned(Expr value, Set<Variable> free) {}

  /**
   * Slices the code of one program many times, and prunes each value of its top level just once.
   */
  static final class Slicer {
    private final BoundValues definitions;
    private final IdentityHashMap<Expr, Pruned> pruned = new IdentityHashMap<>();

    Slicer(BoundValues definitions) {
      this.definitions = definitions;
    }

    /** The bindings that some variables need, with the wanted statements of the top level. */
    synchronized List<Binding> of(
        List<Binding> bindings, Collection<Variable> roots, Predicate<Binding.Let> wanted) {
      Slice slice = new Slice(definitions, roots, statement -> true);
      return slice.keep(
          bindings,
          wanted,
          value -> {
            Pruned known = pruned.computeIfAbsent(value, this::prune);
            slice.used.addAll(known.free());
            return known.value();
          });
    }

    private Pruned prune(Expr value) {
      Slice alone = new Slice(definitions, List.of(), statement -> true);
      Expr smaller = alone.prune(value);
      Walks.visit(smaller, expr -> Parts.boundBy(expr).forEach(alone.used::remove));
      return new Pruned(smaller, alone.used);
    }
  }

  private final BoundValues definitions;
  private final Set<Variable> used;
  private final Predicate<Binding.Let> inner;

  private Slice(BoundValues definitions, Collection<Variable> roots, Predicate<Binding.Let> inner) {
    this.inner = inner;
    this.definitions = definitions;
    this.used = new HashSet<>(roots);
  }

  /**
   * The bindings that some variables need, with the wanted statements of the top level and inside
   * it.
   */
  static List<Binding> of(
      List<Binding> bindings,
      BoundValues definitions,
      Collection<Variable> roots,
      Predicate<Binding.Let> wanted,
      Predicate<Binding.Let> inner) {
    Slice slice = new Slice(definitions, roots, inner);
    return slice.keep(bindings, wanted, slice::prune);
  }

  private List<Binding> keep(
      List<Binding> bindings, Predicate<Binding.Let> wanted, UnaryOperator<Expr> pruner) {
    Deque<Binding> kept = new ArrayDeque<>();
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Binding binding = bindings.get(i);
      Optional<Binding> needed =
          switch (binding.kind()) {
            case LET -> keep((Binding.Let) binding, wanted, pruner);
            case REC -> keep((Binding.Rec) binding, pruner);
          };
      needed.ifPresent(kept::push);
    }
    return List.copyOf(kept);
  }

  private Optional<Binding> keep(
      Binding.Let let, Predicate<Binding.Let> wanted, UnaryOperator<Expr> pruner) {
    return used.contains(let.variable()) || (!definitions.isInert(let.value()) && wanted.test(let))
        ? Optional.of(new Binding.Let(let.variable(), pruner.apply(let.value())))
        : Optional.empty();
  }

  private Optional<Binding> keep(Binding.Rec group, UnaryOperator<Expr> pruner) {
    Map<Variable, Binding.Member> kept = new HashMap<>();
    for (int before = -1; before < kept.size(); ) {
      before = kept.size();
      for (Binding.Member member : group.members()) {
        if (used.contains(member.variable())) {
          kept.computeIfAbsent(
              member.variable(),
              variable ->
                  new Binding.Member(variable, (Expr.Lambda) pruner.apply(member.lambda())));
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
      return Emitter.block(keep(block.bindings(), inner, this::prune), result);
    }
    return Rewrite.parts(expr, this::prune);
  }
}
