package org.hochc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hochc.api.Hochc;
import org.hochc.api.Options;
import org.hochc.cli.batch.Batch;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.batch.OutputFile;
import org.hochc.cli.bench.Scoreboard;
import org.hochc.cli.bench.Series;
import org.hochc.cli.bench.Suite;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Tally;
import org.hochc.cli.report.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hochc bench}. */
@Command(
    name = "bench",
    header = "Run labelled programs; write a table and a cactus plot.",
    description = {
      "",
      "Labels come from FOLDER/expected.tsv, with a path, a tab and a verdict on each line, or else"
          + " from the programs' 'expect:' comments. The table has tabs between its cells. The exit"
          + " status is 1 if an answer is wrong.",
      ""
    },
    footerHeading = "%nExamples:%n",
    footer = {"  hochc bench programs kobayashi --table times.tsv --plot cactus.svg"})
public final class BenchCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FOLDER", description = "The labelled programs.")
  private Path folder = Path.of("");

  @Parameters(index = "1..*", paramLabel = "SUBFOLDER", description = "Run only these parts of it.")
  private List<String> parts = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Write the table here, not to standard output.")
  private @Nullable Path table;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the cactus plot here, as SVG.")
  private @Nullable Path plot;

  @Option(
      names = "--peers",
      paramLabel = "FILE",
      description =
          "Add other tools' times on this machine: a table with a row for each program, a column"
              + " for each tool, and - for no right answer.")
  private List<Path> peers = new ArrayList<>();

  @Option(
      names = "--recorded",
      paramLabel = "FILE",
      description = "The same for times that others recorded, which are marked so.")
  private List<Path> recorded = new ArrayList<>();

  @Mixin private SearchFlags search = new SearchFlags();

  public BenchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  ExitStatus run() throws IOException, InterruptedException {
    Options options = search.options();
    Suite suite = Suite.of(folder, parts);
    Scoreboard scores = new Scoreboard(suite, others(suite));
    List<String> read =
        Stream.of(suite.files(), peers, recorded)
            .flatMap(List::stream)
            .map(Path::toString)
            .toList();
    OutputFile tableFile = table == null ? null : OutputFile.of(table, read);
    OutputFile plotFile = plot == null ? null : OutputFile.of(plot, read);

    StringBuilder rows = new StringBuilder();
    Consumer<String> write = tableFile == null ? terminal.out()::print : rows::append;
    write.accept(scores.heading());
    Batch batch =
        new Batch(
            input -> Hochc.check(Inputs.languageOf(input.name()), input, options),
            search.jobs(),
            terminal);
    Tally tally = batch.run(suite.inputs(), report -> write.accept(scores.add(report)));

    if (tableFile != null) {
      tableFile.write(rows.toString());
    }
    if (plotFile != null) {
      plotFile.write(scores.plot(options.timeout()));
    }
    terminal.note(scores.summary());
    if (tally.status() == ExitStatus.BUG) {
      return ExitStatus.BUG;
    }
    return scores.anyWrong() ? ExitStatus.REFUTED : ExitStatus.PROVED;
  }

  private List<Series> others(Suite suite) throws IOException {
    List<Series> others = new ArrayList<>();
    for (Path file : peers) {
      others.addAll(Series.read(file, false, suite));
    }
    for (Path file : recorded) {
      others.addAll(Series.read(file, true, suite));
    }
    return others;
  }
}
