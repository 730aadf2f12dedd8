package org.hochc.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hochc.api.Options;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.portfolio.Technique;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to search. */
final class SearchFlags {
  @Mixin private TimeLimit limit = new TimeLimit();

  @Option(
      names = "--strategy",
      converter = Choices.Strategies.class,
      completionCandidates = Choices.Strategies.class,
      paramLabel = "NAME",
      description =
          "auto: the whole portfolio (default); paper: the paper's inference alone;"
              + " defunctionalise: clauses over data types alone.")
  private Strategy strategy = Strategy.AUTO;

  @Option(
      names = "--without",
      converter = Choices.Techniques.class,
      completionCandidates = Choices.Techniques.class,
      paramLabel = "TECHNIQUE",
      split = ",",
      description = "Leave techniques out of the portfolio: ${COMPLETION-CANDIDATES}.")
  private List<Technique> without = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "COMMAND",
      description = "An external Horn solver in place of Eldarica, such as 'z3 -in'.")
  private @Nullable String solver;

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "How many files to check at once (default: 1, with all cores on it).")
  private int jobs = 1;

  int jobs() {
    Misuse.unless(jobs >= 1, "--jobs must be at least 1");
    return jobs;
  }

  Options options() throws IOException {
    Options options =
        limit
            .options()
            .withCertificates(false)
            .withStrategy(strategy)
            .without(without)
            .withCores(Math.max(1, Runtime.getRuntime().availableProcessors() / jobs()));
    try {
      return solver == null ? options : options.withExternalSolver(solver);
    } catch (IllegalArgumentException e) {
      throw new IOException("--solver: " + e.getMessage(), e);
    }
  }
}
