package org.hochc.frontend.trusted.ir;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The dependencies among the bindings of the top level. */
public final class TopLevel {
  private TopLevel() {}

  /**
   * In order, the bindings of some variables, those that are {@code kept} anyway, and all that they
   * mention.
   */
  public static List<Binding> neededBy(
      List<Binding> bindings, Collection<Variable> roots, Predicate<Binding> kept) {
    Set<Variable> used = new HashSet<>(roots);
    Deque<Binding> needed = new ArrayDeque<>();
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Binding binding = bindings.get(i);
      if (kept.test(binding) || Walks.boundBy(binding).stream().anyMatch(used::contains)) {
        needed.push(binding);
        used.addAll(mentionedBy(binding));
      }
    }
    return List.copyOf(needed);
  }

  /** The variables that occur in a binding's values, whether it binds them itself or not. */
  public static Set<Variable> mentionedBy(Binding binding) {
    Set<Variable> mentioned = new LinkedHashSet<>();
    Walks.valuesOf(binding)
        .forEach(
            value ->
                Walks.visit(
                    value,
                    expr -> {
                      if (expr instanceof Variable variable) {
                        mentioned.add(variable);
                      }
                    }));
    return mentioned;
  }
}
