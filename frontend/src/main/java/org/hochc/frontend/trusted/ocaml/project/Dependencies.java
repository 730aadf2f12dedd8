package org.hochc.frontend.trusted.ocaml.project;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** Which files depend on which, and so which of them are linked, and in what order. */
public final class Dependencies {
  /** How one file depends on another, from the weakest way to the strongest. */
  public enum Tie {
    /** It has an alias for the other, which links nothing. */
    ALIAS,
    /**
     * Its interface, flags or specifications name the other, or code that was not typed may do so.
     */
    POSSIBLE,
    /** Its implementation names the other, if only for a type. */
    NAMED,
    /** Its code uses a value of the other. */
    USED
  }

  private final Project project;
  private final Map<Unit, Map<Unit, Tie>> ties = new HashMap<>();
  private final Map<Unit, Set<Unit>> earlier = new HashMap<>();

  public Dependencies(Project project) {
    this.project = project;
  }

  public void add(Unit from, Unit to, Tie tie) {
    if (!from.equals(to)) {
      earlier.clear();
      ties.computeIfAbsent(from, key -> new LinkedHashMap<>())
          .merge(to, tie, (old, other) -> old.compareTo(other) > 0 ? old : other);
    }
  }

  /**
   * The files that are certain to run. Dune links each file of an executable that is named, but the
   * linker takes from a library only the files that linked code refers to.
   */
  public Set<Unit> certainlyLinked() {
    List<Unit> roots = new ArrayList<>(project.alwaysLinked());
    roots.add(project.main());
    return reached(
        roots, (to, tie) -> tie == Tie.USED || (tie == Tie.NAMED && !to.component().isLibrary()));
  }

  /** Whether every build runs one file before another. */
  public boolean precedes(Unit first, Unit second) {
    return project.libraries(second.component()).contains(first.component())
        || earlier
            .computeIfAbsent(
                second, key -> reached(List.of(second), (to, tie) -> tie.compareTo(Tie.NAMED) >= 0))
            .contains(first);
  }

  private Set<Unit> reached(List<Unit> roots, BiPredicate<Unit, Tie> follows) {
    Set<Unit> reached = new HashSet<>(roots);
    Deque<Unit> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      ties.getOrDefault(pending.pop(), Map.of())
          .forEach(
              (to, tie) -> {
                if (follows.test(to, tie) && reached.add(to)) {
                  pending.add(to);
                }
              });
    }
    return reached;
  }

  /**
   * Some files, and those for which they have aliases, in the order in which dune links them: the
   * libraries first, and otherwise by name, each after those that it depends on.
   */
  public List<Unit> inOrder(Collection<Unit> units) {
    List<Component> libraries = project.libraries(project.main().component());
    Comparator<Unit> byLibrary =
        Comparator.comparingInt(
            unit ->
                libraries.contains(unit.component())
                    ? libraries.indexOf(unit.component())
                    : libraries.size());
    Set<Unit> seen = new HashSet<>(Set.of(project.main()));
    Set<Unit> ordered = new LinkedHashSet<>();
    visit(units, seen, ordered);
    return ordered.stream().sorted(byLibrary).toList();
  }

  private void visit(Collection<Unit> units, Set<Unit> seen, Set<Unit> ordered) {
    for (Unit unit : units.stream().sorted(Comparator.comparing(Unit::name)).toList()) {
      if (seen.add(unit)) {
        visit(reached(List.of(unit), (to, tie) -> !seen.contains(to)), seen, ordered);
        ordered.add(unit);
      }
    }
  }
}
