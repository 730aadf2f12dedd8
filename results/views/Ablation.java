import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;

import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.search.induction.InductionViews;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.verdict.Agenda;

/**
 * Measures what is lost without each view. For each safe program that has more than one view, it
 * prints the view that proves it, and the view that does once that one is left out.
 *
 * <p>Usage: java -cp 'cli/target/hochc/lib/*' results/views/Ablation.java SECONDS FILE...
 */
public final class Ablation {
  private static final Backend BACKEND = new EldaricaBackend();
  private static final String NONE = "none";
  private static final SearchOptions ONE_CORE =
      new SearchOptions(BACKEND, Strategy.AUTO, Set.of(), 1, attempt -> {});

  private static final Refuter<Void> NO_RUNS =
      new Refuter<>() {
        @Override
        public List<Search<Void>> searches() {
          return List.of();
        }

        @Override
        public Optional<Void> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
          return Optional.empty();
        }
      };

  private Ablation() {}

  public static void main(String[] arguments) throws IOException {
    Duration limit = Duration.ofSeconds(Long.parseLong(arguments[0]));
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      Source source = new Source(file, Files.readString(Path.of(file)));
      Program model = new Agenda(Compiler.compile(source, Optional.empty())).main().model();
      if (Views.of(model, Deadline.after(Duration.ofMinutes(1))).all().size() > 1) {
        long start = System.nanoTime();
        String winner = winner(model, NONE, limit);
        long middle = System.nanoTime();
        // Every program has the first view, so there is nothing to learn by leaving it out.
        String second = List.of(NONE, "sizes").contains(winner) ? "" : winner(model, winner, limit);
        System.out.printf(
            Locale.ROOT,
            "%s\t%s\t%.1f\t%s\t%.1f%n",
            file,
            winner,
            (middle - start) / 1e9,
            second,
            (System.nanoTime() - middle) / 1e9);
      }
    }
  }

  private static String winner(Program model, String without, Duration limit) {
    Deadline deadline = Deadline.after(limit);
    Views views = Views.of(model, deadline);
    try (InductionViews induction = new InductionViews(views.reductions(), BACKEND, deadline)) {
      List<Supplier<Optional<View>>> offered =
          induction.among(views.suppliers()).stream()
              .<Supplier<Optional<View>>>map(
                  view -> () -> view.get().filter(made -> !made.name().equals(without)))
              .toList();
      return Portfolio.solve(offered, NO_RUNS, ONE_CORE, deadline)
              instanceof Outcome.Proved<Void> proved
          ? proved.view().name()
          : NONE;
    }
  }
}
