package org.hochc.core.portfolio;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.View;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;

/**
 * What the searches of one view share: the view, its transformations and their residues. Each is
 * made once, under the deadline of the whole portfolio, so that no search waits for one that is
 * paused. A search waits for its turn before each stage.
 */
final class Stages {
  private record Key(List<Transformation> steps, Rules rules) {}

  private final Memo<Optional<View>> view;
  private final Deadline whole;
  private final Map<List<Transformation>, Memo<Transformed>> programs = new ConcurrentHashMap<>();
  private final Map<Key, Memo<Residue>> residues = new ConcurrentHashMap<>();
  private volatile int size;

  Stages(Supplier<Optional<View>> view, Deadline whole) {
    this.view = new Memo<>(view);
    this.whole = whole;
  }

  Optional<View> view() {
    return view.get();
  }

  /** The size of the view's program, or zero before it is made. */
  int size() {
    return size;
  }

  Residue residue(Recipe recipe, Deadline own) {
    Transformed problem = transformed(recipe.steps(), own);
    Rules rules =
        problem.program().isFirstOrder() ? recipe.rules().forFirstOrder() : recipe.rules();
    own.check();
    return residues
        .computeIfAbsent(
            new Key(problem.steps(), rules),
            key ->
                new Memo<>(
                    () -> new Residue(problem, rules, recipe.uses(Technique.SIMPLIFY), whole)))
        .get();
  }

  private Transformed transformed(List<Transformation> steps, Deadline own) {
    if (steps.isEmpty()) {
      return program(steps, this::untransformed);
    }
    // Steps that change nothing are not recorded, so equal programs are found under equal keys.
    Transformed before = transformed(steps.subList(0, steps.size() - 1), own);
    Transformation last = steps.get(steps.size() - 1);
    own.check();
    return program(
        Stream.concat(before.steps().stream(), Stream.of(last)).toList(), () -> before.then(last));
  }

  private Transformed untransformed() {
    Transformed first = Transformed.of(view().orElseThrow().program());
    size = first.program().size();
    return first;
  }

  private Transformed program(List<Transformation> steps, Supplier<Transformed> make) {
    return programs.computeIfAbsent(steps, s -> new Memo<>(make)).get();
  }
}
