package org.hochc.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Language;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.cli.baseline.Baseline;
import org.hochc.cli.batch.Batch;
import org.hochc.cli.batch.FunctionCount;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.batch.OutputFile;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Failure;
import org.hochc.cli.report.Format;
import org.hochc.cli.report.ProjectReporter;
import org.hochc.cli.report.Reporter;
import org.hochc.cli.report.Style;
import org.hochc.cli.report.Tally;
import org.hochc.cli.report.Terminal;

/** {@code hochc check}: every export of every module of a project, for a library's CI. */
final class CheckCommand extends Subcommand {
  private static final Duration TIME_PER_FUNCTION = Duration.ofMillis(500);

  private final Supplier<List<String>> paths =
      flags.parameters(
          "PATH", 0, "Files or folders (default: the dune project around this folder).");
  private final Supplier<Optional<String>> baselineFile =
      flags.file("--baseline FILE", "Accept the failures that this file lists.");
  private final BooleanSupplier update =
      flags.toggle("--update-baseline", "Write the failures that are found to the baseline.");
  private final BooleanSupplier strict =
      flags.toggle("--strict", "Exit with 3 if there is an unknown or a warning.");
  private final SearchFlags search = new SearchFlags(flags, "10, and 0.5 more for each function");
  private final ProgramFlags program = new ProgramFlags(flags);
  private final ReportFlags reports = new ReportFlags(flags, Language.OCAML);

  CheckCommand(Terminal terminal) {
    super(
        terminal,
        "Check every function of a library or a project.",
        "Each export of each module is called on any arguments, after any calls of the others. An"
            + " exception that its doc comment names with @raise is part of its contract.",
        "hochc check",
        "hochc check --baseline hochc.baseline --update-baseline",
        "hochc check lib --baseline hochc.baseline --format sarif > hochc.sarif");
    Map<String, String> statuses = new LinkedHashMap<>();
    statuses.put("4", "a bug of hochc");
    statuses.put("2", "bad input or usage");
    statuses.put("1", "a failure that the baseline does not list");
    statuses.put("3", "under --strict, an unknown or a warning");
    statuses.put("0", "otherwise");
    exitStatuses(statuses);
  }

  @Override
  ExitStatus run() throws IOException, InterruptedException {
    boolean updating = update.getAsBoolean();
    Misuse.unless(
        !updating || baselineFile.get().isPresent(), "--update-baseline needs --baseline FILE");
    Misuse.unless(
        !paths.get().contains(Inputs.STANDARD_INPUT),
        "check needs files; 'hochc verify --all -' reads standard input");
    List<Input> inputs =
        Inputs.expand(
            paths.get().isEmpty() ? List.of(project()) : paths.get(),
            Inputs.endings(Language.OCAML),
            terminal.in());
    Optional<Baseline> baseline = Optional.empty();
    Optional<OutputFile> output = Optional.empty();
    if (baselineFile.get().isPresent()) {
      Path file = Path.of(baselineFile.get().get());
      if (updating) {
        output = Optional.of(OutputFile.of(file, inputs.stream().map(Input::name).toList()));
      }
      baseline = Optional.of(Baseline.at(file, updating));
    }
    ExitStatus status = check(inputs, baseline);
    if (output.isPresent()) {
      output.get().write(baseline.orElseThrow().updated());
      terminal.note("wrote " + baselineFile.get().get() + ": " + baseline.orElseThrow().changes());
    } else {
      baseline.ifPresent(read -> read.staleEntries().forEach(terminal::note));
    }
    return status;
  }

  private ExitStatus check(List<Input> inputs, Optional<Baseline> baseline)
      throws IOException, InterruptedException {
    Predicate<Failure> listed =
        failure -> baseline.filter(read -> read.accepts(failure)).isPresent();
    // An update shows the new failures, but it also accepts them.
    Predicate<Failure> accepted = update.getAsBoolean() ? failure -> true : listed;
    Tally tally =
        new Tally((Report report) -> ExitStatus.ofModule(report, accepted, strict.getAsBoolean()));
    Style style = new Style(reports.verbose(), program.integers(), listed);
    Reporter reporter =
        reports.format() == Format.TEXT
            ? new ProjectReporter(terminal, style)
            : reports.format().reporter(terminal, style);
    Options options = options();
    FunctionCount count = new FunctionCount();
    new Batch(
            input -> Hochc.verify(input, options.withListener(count.forOneFile())),
            search.jobs(),
            terminal)
        .run(
            inputs,
            tally,
            new Batch.Listener() {
              @Override
              public void report(Report report) throws IOException {
                baseline.ifPresent(read -> read.see(report));
                reporter.report(report);
              }

              @Override
              public Optional<String> progress() {
                return Optional.of(count.text());
              }
            });
    reporter.finish(tally);
    terminal.checkOutput();
    return tally.status();
  }

  private Options options() throws IOException {
    return program
        .configure(search.options())
        .withScope(Scope.EXPORTS)
        .withTimePerFunction(search.hasTimeLimit() ? Duration.ZERO : TIME_PER_FUNCTION)
        .withUncheckedAccessFails(true)
        .withMissingModulesSetAside(true)
        .withRaiseTagsAsContract(true)
        .withLawfulFunctorArguments(true)
        .withTypeSpecifications(reports.format() == Format.JSON);
  }

  /** The nearest folder that is the root of a dune project, as a path from the current one. */
  private static String project() {
    Path here = Path.of("").toAbsolutePath();
    Path root = here;
    while (root != null
        && !Files.exists(root.resolve("dune-project"))
        && !Files.exists(root.resolve("dune-workspace"))) {
      root = root.getParent();
    }
    if (root == null) {
      throw new Misuse(
          "there is no dune-project in this folder or above it; name what to check, as in 'hochc check .'");
    }
    return root.equals(here) ? "." : here.relativize(root).toString();
  }
}
