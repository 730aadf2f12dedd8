package org.hochc.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.api.Options;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.portfolio.Technique;

/** The options that say how to search. */
final class SearchFlags {
  private final TimeLimit limit;
  private final Supplier<Optional<Strategy>> strategy;
  private final Supplier<List<Technique>> without;
  private final Supplier<Optional<String>> solver;
  private final Supplier<Optional<Integer>> jobs;

  SearchFlags(Flags flags) {
    this(flags, String.valueOf(Options.DEFAULT_TIMEOUT_SECONDS));
  }

  SearchFlags(Flags flags, String defaultTime) {
    limit = new TimeLimit(flags, defaultTime);
    Flags research = flags.in(Flags.Group.RESEARCH);
    strategy =
        research.choice(
            "--strategy NAME",
            Strategy.class,
            "auto: every technique (default); paper: the inference of Cathcart Burn et al. alone;"
                + " defunctionalise: clauses over data types alone.");
    without =
        research.choices(
            "--without TECHNIQUE",
            Technique.class,
            "Leave techniques out of the search: ${COMPLETION-CANDIDATES}.");
    solver =
        research.value(
            "--solver COMMAND",
            String.class,
            "An external Horn solver in place of Eldarica, such as 'z3 -in'.");
    jobs =
        flags.value(
            "-j --jobs N",
            Integer.class,
            "How many files to check at once (default: 1, with all cores on it).");
  }

  boolean hasTimeLimit() {
    return limit.isGiven();
  }

  int jobs() {
    int count = jobs.get().orElse(1);
    Misuse.unless(count >= 1, "--jobs must be at least 1");
    return count;
  }

  Options options() throws IOException {
    Options options =
        limit
            .options()
            .withCertificates(false)
            .withTypeSpecifications(false)
            .withStrategy(strategy.get().orElse(Strategy.AUTO))
            .without(without.get())
            .withCores(Math.max(1, Runtime.getRuntime().availableProcessors() / jobs()));
    try {
      return solver.get().map(options::withExternalSolver).orElse(options);
    } catch (IllegalArgumentException e) {
      throw new IOException("--solver: " + e.getMessage(), e);
    }
  }
}
