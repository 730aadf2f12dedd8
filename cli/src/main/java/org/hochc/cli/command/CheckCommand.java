package org.hochc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Language;
import org.hochc.api.Options;
import org.hochc.api.Proof;
import org.hochc.api.Verdict;
import org.hochc.cli.batch.Batch;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.batch.OutputFile;
import org.hochc.cli.batch.Watcher;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Format;
import org.hochc.cli.report.Reporter;
import org.hochc.cli.report.Tally;
import org.hochc.cli.report.Terminal;
import org.hochc.cli.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code verify} and {@code solve} share: inputs in, reports and evidence out. */
@Command(
    exitCodeListHeading = "%nExit status, the first that applies:%n",
    exitCodeList = {
      "4:a bug of hochc",
      "2:bad input or usage",
      "1:some input is unsafe or unsolvable",
      "3:some input is unknown",
      "0:all are safe or solvable"
    })
abstract class CheckCommand extends Subcommand {
  /** A file that an option names, and the part of a verdict that goes into it. */
  record Evidence(String name, Path file, Function<Verdict, Optional<String>> text) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files, folders to search, or - for standard input.")
  private List<String> paths = new ArrayList<>();

  @Mixin private SearchFlags search = new SearchFlags();

  @Option(
      names = "--format",
      converter = Choices.Formats.class,
      completionCandidates = Choices.Formats.class,
      paramLabel = "FORMAT",
      description = "text (default); json, one object a line; or sarif, for code scanning.")
  private Format format = Format.TEXT;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write the proof as an SMT-LIB script, whose every query is unsat.")
  private @Nullable Path certificate;

  @Option(
      names = {"-w", "--watch"},
      description = "Check again whenever a file is saved, until Ctrl-C.")
  private boolean watch;

  @Option(
      names = {"-v", "--verbose"},
      description = "Show what was tried, and how long it took.")
  private boolean verbose;

  private final Language language;

  CheckCommand(Terminal terminal, Language language) {
    super(terminal);
    this.language = language;
  }

  /** Adds the options that only this subcommand has. */
  abstract Options configure(Options options);

  /** The files, beside the inputs, that every check reads. */
  List<String> alsoRead() {
    return List.of();
  }

  List<Evidence> evidence() {
    return certificate == null
        ? List.of()
        : List.of(
            new Evidence(
                "certificate", certificate, verdict -> proof(verdict).flatMap(Proof::certificate)));
  }

  @Override
  final ExitStatus run() throws IOException, InterruptedException {
    List<String> read = new ArrayList<>(paths);
    read.addAll(alsoRead());
    int fromStandardInput = Collections.frequency(read, Inputs.STANDARD_INPUT);
    Misuse.unless(fromStandardInput <= 1, "standard input can be read only once");
    Misuse.unless(!watch || fromStandardInput == 0, "--watch needs files, not standard input");
    Misuse.unless(!watch || format != Format.SARIF, "--watch never ends, so it cannot write SARIF");
    Map<Evidence, OutputFile> outputs = outputs(read);
    Options options = configure(search.options().withCertificates(certificate != null));
    Batch batch =
        new Batch(input -> Hochc.check(language, input, options), search.jobs(), terminal);
    if (!watch) {
      return round(batch, inputs(), outputs);
    }
    Watcher watcher = new Watcher(this::inputs, alsoRead());
    while (true) {
      round(batch, watcher.awaitChanges(), outputs);
      terminal.note("watching for changes; Ctrl-C stops");
    }
  }

  private List<Input> inputs() {
    return Inputs.expand(paths, Inputs.endings(language), terminal.in());
  }

  private Map<Evidence, OutputFile> outputs(List<String> read) throws IOException {
    Map<Evidence, OutputFile> outputs = new LinkedHashMap<>();
    for (Evidence evidence : evidence()) {
      Misuse.unless(
          paths.size() == 1 && !Inputs.isFolder(paths.get(0)),
          "--" + evidence.name() + " writes one file, so it needs exactly one input file");
      outputs.put(evidence, OutputFile.of(evidence.file(), read));
    }
    return outputs;
  }

  private ExitStatus round(Batch batch, List<Input> inputs, Map<Evidence, OutputFile> outputs)
      throws IOException, InterruptedException {
    Reporter reporter = format.reporter(terminal, verbose);
    Tally tally =
        batch.run(
            inputs,
            report -> {
              reporter.report(report);
              for (Map.Entry<Evidence, OutputFile> output : outputs.entrySet()) {
                save(output.getKey(), output.getValue(), report.verdict());
              }
            });
    reporter.finish(tally);
    terminal.checkOutput();
    return tally.status();
  }

  private void save(Evidence evidence, OutputFile file, Verdict verdict) throws IOException {
    Optional<String> text = evidence.text().apply(verdict);
    if (text.isPresent()) {
      file.write(text.get());
    } else {
      boolean modelless = proof(verdict).isPresent() && evidence.file().equals(certificate);
      terminal.note(
          "no "
              + evidence.name()
              + " was written to "
              + file
              + ": "
              + (modelless
                  ? "this proof has no first-order model"
                  : "the verdict is " + Words.verdict(verdict)));
    }
  }

  static Optional<Proof> proof(Verdict verdict) {
    if (verdict instanceof Verdict.Safe safe) {
      return Optional.of(safe.proof());
    }
    return verdict instanceof Verdict.Solvable solvable
        ? Optional.of(solvable.proof())
        : Optional.empty();
  }
}
