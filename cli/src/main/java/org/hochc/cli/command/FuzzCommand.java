package org.hochc.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.cli.batch.OutputFile;
import org.hochc.cli.fuzz.Campaign;
import org.hochc.cli.fuzz.Examination;
import org.hochc.cli.fuzz.Property;
import org.hochc.cli.fuzz.Specimen;
import org.hochc.cli.fuzz.Tally;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.ProgressLine;
import org.hochc.cli.report.Terminal;
import org.hochc.core.backend.Backend;
import org.hochc.core.external.ExternalBackend;
import org.hochc.eldarica.EldaricaBackend;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hochc fuzz}. */
@Command(
    name = "fuzz",
    header = "Test hochc itself on generated programs.",
    description = {
      "",
      "Checks that verdicts, the interpreter and the type checker agree with each other and with"
          + " OCaml. A program that breaks a property is shrunk and saved, and the exit status is"
          + " then 4.",
      ""
    },
    footerHeading = "%nExamples:%n",
    footer = {"  hochc fuzz --seed 1 --count 10000", "  hochc fuzz --seed 4711 --count 1 --show"})
public final class FuzzCommand extends Subcommand {
  private static final int PROGRAMS_BETWEEN_NOTES = 100;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the first program; the others count up from it (default: 1).")
  private long seed = 1;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many programs to check (default: 1000).")
  private int count = 1000;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for each search (default: 0.2).")
  private double seconds = 0.2;

  @Option(
      names = "--property",
      paramLabel = "NAME",
      split = ",",
      description = "Check only these properties.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "COMMAND",
      description = "An external Horn solver to compare with, such as 'z3 -in'.")
  private @Nullable String solver;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where to save programs that break a property (default: fuzz-faults).")
  private Path folder = Path.of("fuzz-faults");

  @Option(names = "--show", description = "Print the programs, and check nothing.")
  private boolean show;

  public FuzzCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  ExitStatus run() throws IOException, InterruptedException {
    Misuse.unless(count > 0, "--count must be positive");
    Misuse.unless(
        seconds > 0 && seconds <= 3600,
        "--timeout must be a positive number of seconds, and at most an hour");
    if (show) {
      for (int i = 0; i < count; i++) {
        terminal.out().println("(* seed " + (seed + i) + " *)\n" + Specimen.of(seed + i).text());
        terminal.checkOutput();
      }
      return ExitStatus.PROVED;
    }
    Examination.Setup setup =
        new Examination.Setup(backends(), Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
    Tally tally;
    try (ProgressLine line = new ProgressLine(terminal, count)) {
      tally = new Campaign(setup, properties(), new Progress(line)).run(seed, count);
    }
    terminal.out().print(tally.tables());
    return tally.faults() == 0 ? ExitStatus.PROVED : ExitStatus.BUG;
  }

  private List<Backend> backends() throws IOException {
    Backend own = new EldaricaBackend();
    try {
      return solver == null ? List.of(own) : List.of(own, ExternalBackend.of(solver, own));
    } catch (IllegalArgumentException missing) {
      throw new IOException(missing.getMessage(), missing);
    }
  }

  private Set<Property> properties() {
    List<String> labels = Stream.of(Property.values()).map(Property::label).toList();
    names.forEach(
        name ->
            Misuse.unless(
                labels.contains(name),
                "there is no property '" + name + "'; there are " + String.join(", ", labels)));
    Set<Property> properties = EnumSet.allOf(Property.class);
    properties.removeIf(property -> !names.isEmpty() && !names.contains(property.label()));
    if (!Campaign.hasOcaml() && properties.removeIf(Property::needsOcaml)) {
      terminal.note("ocaml or ocamlc is not on the PATH, so nothing is compared with OCaml");
    }
    return properties;
  }

  private final class Progress implements Campaign.Listener {
    private final ProgressLine line;

    Progress(ProgressLine line) {
      this.line = line;
    }

    @Override
    public void progress(Tally tally) {
      if (terminal.interactive()) {
        line.show(tally.programs() - 1, "(" + tally.brief() + ")");
      } else if (tally.programs() % PROGRAMS_BETWEEN_NOTES == 0) {
        terminal.note(tally.programs() + " of " + count + ": " + tally.brief());
      }
    }

    @Override
    public void fault(Campaign.Fault fault) throws IOException {
      Path file = folder.resolve(fault.property().label() + "-" + fault.seed() + ".ml");
      try {
        Files.createDirectories(folder);
      } catch (IOException e) {
        throw new IOException("cannot make the folder " + folder, e);
      }
      OutputFile.of(file, List.of()).write(fault.program());
      line.erase();
      terminal.out().println(file + ": " + fault.detail());
      terminal.checkOutput();
    }
  }
}
