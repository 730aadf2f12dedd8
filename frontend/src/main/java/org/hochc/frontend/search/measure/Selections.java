package org.hochc.frontend.search.measure;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.view.Elements;
import org.hochc.frontend.trusted.encode.view.Folds;
import org.hochc.frontend.trusted.encode.view.Measures;
import org.hochc.frontend.trusted.encode.view.Prophecies;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * The sets of measures to try on a program, each chosen when it is first asked for. Clauses get
 * harder quickly as vectors grow, so the first set is only what the program itself asks of its
 * data, and each later one adds one kind of measure.
 */
public final class Selections {
  /** What a set adds to the program's own measures. */
  public enum Kind {
    OWN("own measures", false),
    ORDERS("measures of order", false),
    BOTH("own measures and order", false),
    LAST_KEY("measures at the last key", true),
    COUNTS("counts at the last key", true);

    private final String view;
    private final boolean inlined;

    Kind(String view, boolean inlined) {
      this.view = view;
      this.inlined = inlined;
    }
  }

  record Selection(Map<Variant, Folds> folds, List<Prophecies.Prophecy> prophecies) {}

  private final Flow flow;
  private final Deadline deadline;
  private final Map<Kind, Optional<Selection>> chosen = new EnumMap<>(Kind.class);
  private Optional<Chooser> chooser = Optional.empty();

  public Selections(Flow flow, Deadline deadline) {
    this.flow = flow;
    this.deadline = deadline;
  }

  /**
   * The view of one kind, if it keeps something of recursive data that the views before it lost.
   */
  public synchronized Optional<Precision> view(Kind kind, Set<Loss> lost) {
    if (!lost.contains(Loss.ELEMENTS) && !lost.contains(Loss.STRUCTURE)) {
      return Optional.empty();
    }
    if (chosen.isEmpty()) {
      Set<String> names =
          flow.program().definitions().stream()
              .map(Program.Definition::name)
              .collect(Collectors.toSet());
      chooser =
          Theory.of(flow, Theory.Impurity.FOLLOWED, deadline)
              .map(theory -> new Chooser(theory, names, deadline));
    }
    return chosen
        .computeIfAbsent(kind, key -> chooser.flatMap(own -> own.choose(key)))
        .map(
            selection -> {
              Prophecies prophecies = new Prophecies(selection.prophecies());
              Measures measured = new Measures(selection.folds(), prophecies.prophecies());
              return new Precision(
                  kind.view, kind.inlined, List.of(prophecies, measured, new Elements()));
            });
  }
}
