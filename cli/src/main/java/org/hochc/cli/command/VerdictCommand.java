package org.hochc.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Language;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.cli.batch.Batch;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.batch.Output;
import org.hochc.cli.batch.Watcher;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Format;
import org.hochc.cli.report.Reporter;
import org.hochc.cli.report.Style;
import org.hochc.cli.report.Tally;
import org.hochc.cli.report.Terminal;
import org.hochc.cli.report.Words;

/**
 * The base of {@code verify} and {@code solve}: it checks each input, reports the verdicts, and
 * writes the evidence.
 */
abstract class VerdictCommand extends Subcommand {
  /** A file that an option names, and the part of a report that goes into it. */
  record Evidence(String name, String file, Function<Report, Optional<String>> text) {}

  private final Supplier<List<String>> paths =
      flags.parameters("FILE", 1, "Files, folders to search, or - for standard input.");
  private final SearchFlags search = new SearchFlags(flags);
  private final ReportFlags reports;
  private final Supplier<Optional<String>> certificate;
  private final BooleanSupplier watch =
      flags.toggle("-w --watch", "Check again whenever a file is saved, until Ctrl-C.");
  private final Language language;

  VerdictCommand(
      Terminal terminal, Language language, String header, String description, String... examples) {
    super(terminal, header, description, examples);
    this.language = language;
    reports = new ReportFlags(flags, language);
    certificate =
        flags
            .in(Flags.Group.REPORTS)
            .file(
                "--certificate FILE",
                "Write the proof as an SMT-LIB script, whose every query is unsat.");

    Map<String, String> statuses = new LinkedHashMap<>();
    statuses.put("4", "a bug of hochc");
    statuses.put("2", "bad input or usage");
    statuses.put("1", "some input is unsafe or unsolvable, or diverges");
    statuses.put("3", "some input is unknown");
    statuses.put("0", "all are safe or solvable");
    exitStatuses(statuses);
  }

  /** The subcommand that checks a language. */
  static String nameFor(Language language) {
    return language == Language.OCAML ? "verify" : "solve";
  }

  /** Adds the options that only this subcommand has. */
  abstract Options configure(Options options);

  /** The files, beside the inputs, that every check reads. */
  List<String> alsoRead() {
    return List.of();
  }

  Integers integers() {
    return Integers.UNBOUNDED;
  }

  /** Whether a warning fails the run. */
  boolean strict() {
    return false;
  }

  List<Evidence> evidence() {
    return certificate.get().stream()
        .map(file -> new Evidence("certificate", file, Certificates::of))
        .toList();
  }

  /** Whether its reports have an entry for each function. */
  boolean listsFunctions() {
    return false;
  }

  @Override
  final ExitStatus run() throws IOException, InterruptedException {
    List<String> read = new ArrayList<>(paths.get());
    read.addAll(alsoRead());
    int fromStandardInput = Collections.frequency(read, Inputs.STANDARD_INPUT);
    Misuse.unless(fromStandardInput <= 1, "standard input can be read only once");
    for (Evidence evidence : evidence()) {
      Misuse.unless(
          paths.get().size() == 1 && !Inputs.isFolder(paths.get().get(0)),
          "--" + evidence.name() + " writes one file, so it needs exactly one input file");
      // It is asked again once the modules are known, but most refusals need not wait for the work.
      Output.named(evidence.file(), read, terminal);
    }
    noteSkippedFiles();
    Options options =
        configure(
            search
                .options()
                .withCertificates(certificate.get().isPresent())
                .withTypeSpecifications(reports.format() == Format.JSON && listsFunctions()));
    Batch batch =
        new Batch(input -> Hochc.check(language, input, options), search.jobs(), terminal);
    if (!watch.getAsBoolean()) {
      Round round = new Round();
      batch.run(inputs(), round.tally, round);
      return round.finish();
    }
    Misuse.unless(fromStandardInput == 0, "--watch needs files, not standard input");
    Misuse.unless(reports.format() != Format.SARIF, "--watch never ends, so it cannot write SARIF");
    Watcher watcher = new Watcher(this::inputs);
    while (true) {
      List<Input> due = watcher.awaitDue();
      watchOneRound(due, watcher, batch, new Round());
    }
  }

  private void watchOneRound(List<Input> due, Watcher watcher, Batch batch, Round round)
      throws IOException, InterruptedException {
    batch.run(
        due,
        round.tally,
        new Batch.Listener() {
          @Override
          public void report(Report report) throws IOException {
            watcher.checked(report.file(), readFor(report));
            round.report(report);
          }

          @Override
          public boolean wantsNoMore() throws InterruptedException {
            return watcher.look();
          }
        });
    if (round.tally.files() == due.size()) {
      round.finish();
      terminal.note("watching for changes; Ctrl-C stops");
    }
  }

  private void noteSkippedFiles() {
    for (String path : paths.get()) {
      List<String> skipped = language == Language.CLAUSES ? Inputs.ambiguousBelow(path) : List.of();
      if (!skipped.isEmpty()) {
        terminal.note(
            "skipped "
                + Words.count(skipped.size(), ".smt2 or .in file")
                + " in "
                + path
                + ", such as "
                + skipped.get(0)
                + "; those endings have other uses too, so name the files to solve them");
      }
    }
  }

  private List<Input> inputs() {
    return Inputs.expand(paths.get(), Inputs.endings(language), terminal.in());
  }

  /** Every file that a check read, or looked for. */
  private List<String> readFor(Report report) {
    List<String> read = new ArrayList<>(alsoRead());
    read.add(report.file());
    report.files().forEach(module -> read.add(module.toString()));
    return read;
  }

  /** Writes what one pass over the inputs finds. */
  private final class Round implements Batch.Listener {
    private final Reporter reporter;
    private final Tally tally = new Tally(strict());

    Round() throws IOException {
      // Evidence on standard output is for another program, so it has that to itself.
      boolean piped = evidence().stream().anyMatch(each -> each.file().equals(Output.STANDARD));
      reporter =
          reports
              .format()
              .reporter(
                  piped ? terminal.errorsOnly() : terminal,
                  new Style(reports.verbose(), integers()));
    }

    @Override
    public void report(Report report) throws IOException {
      reporter.report(report);
      if (report.verdict() instanceof Verdict.Invalid) {
        Inputs.languageByEnding(report.file())
            .filter(written -> written != language)
            .ifPresent(
                written ->
                    terminal.note(
                        "did you mean 'hochc " + nameFor(written) + " " + report.file() + "'?"));
      }
      for (Evidence evidence : evidence()) {
        save(evidence, report);
      }
    }

    ExitStatus finish() throws IOException {
      reporter.finish(tally);
      terminal.checkOutput();
      return tally.status();
    }

    private void save(Evidence evidence, Report report) throws IOException {
      Verdict verdict = report.verdict();
      Optional<String> text = evidence.text().apply(report);
      String lack = "no " + evidence.name() + " was written to " + evidence.file() + ": ";
      if (text.isEmpty()) {
        terminal.note(
            lack
                + "the verdict is "
                + Words.verdict(verdict)
                + report
                    .termination()
                    .map(answer -> ", and on termination it is " + Words.of(answer.kind()))
                    .orElse(""));
        return;
      }
      Output.named(evidence.file(), readFor(report), terminal).write(text.get());
      if (Certificates.isStandIn(report)) {
        terminal.note(lack + "this proof has no first-order model, and the file now says so");
      }
    }
  }
}
