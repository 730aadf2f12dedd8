package org.hochc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.api.Hochc;
import org.hochc.api.Options;
import org.hochc.cli.batch.Batch;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.batch.Output;
import org.hochc.cli.bench.Scoreboard;
import org.hochc.cli.bench.Series;
import org.hochc.cli.bench.Suite;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Tally;
import org.hochc.cli.report.Terminal;

/** {@code hochc bench}. */
final class BenchCommand extends Subcommand {
  private final Supplier<String> folder = flags.parameter("FOLDER", "The labelled programs.");
  private final Supplier<List<String>> parts =
      flags.parameters("SUBFOLDER", 0, "Run only these parts of it.");
  private final Supplier<Optional<String>> table =
      flags.file("--table FILE", "Write the table here, not to standard output.");
  private final Supplier<Optional<String>> plot =
      flags.file("--plot FILE", "Draw the cactus plot here, as SVG.");
  private final Supplier<List<Path>> peers =
      flags.values(
          "--peers FILE",
          Path.class,
          "Add other tools' times on this machine: a table with a row for each program, a column"
              + " for each tool, and - for no right answer.");
  private final Supplier<List<Path>> recorded =
      flags.values(
          "--recorded FILE",
          Path.class,
          "The same for times that others recorded, which are marked so.");
  private final SearchFlags search = new SearchFlags(flags);

  BenchCommand(Terminal terminal) {
    super(
        terminal,
        "Run labelled programs; write a table and a cactus plot.",
        "Labels come from FOLDER/expected.tsv, with a path, a tab and a verdict on each line, or else"
            + " from the programs' 'expect:' comments. The table has tabs between its cells. The exit"
            + " status is 1 if an answer is wrong.",
        "hochc bench programs kobayashi --table times.tsv --plot cactus.svg");
  }

  @Override
  ExitStatus run() throws IOException, InterruptedException {
    Options options = search.options();
    Misuse.unless(Inputs.isFolder(folder.get()), folder.get() + " is not a folder");
    Suite suite = Suite.of(Path.of(folder.get()), parts.get());
    Scoreboard scores = new Scoreboard(suite, others(suite));
    List<String> read =
        Stream.of(suite.files(), peers.get(), recorded.get())
            .flatMap(List::stream)
            .map(Path::toString)
            .toList();
    String tableName = table.get().orElse(Output.STANDARD);
    Misuse.unless(
        !plot.get().equals(Optional.of(tableName)), "the table and the plot need a place each");
    Output tableFile =
        tableName.equals(Output.STANDARD) ? null : Output.named(tableName, read, terminal);
    Output plotFile = plot.get().isEmpty() ? null : Output.named(plot.get().get(), read, terminal);

    StringBuilder rows = new StringBuilder();
    Consumer<String> write = tableFile == null ? terminal.out()::print : rows::append;
    write.accept(scores.heading());
    Batch batch =
        new Batch(
            input -> Hochc.check(Inputs.languageOf(input.name()), input, options),
            search.jobs(),
            terminal);
    Tally tally = new Tally(false);
    batch.run(suite.inputs(), tally, report -> write.accept(scores.add(report)));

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
    for (Path file : peers.get()) {
      others.addAll(Series.read(file, false, suite));
    }
    for (Path file : recorded.get()) {
      others.addAll(Series.read(file, true, suite));
    }
    return others;
  }
}
