package org.hochc.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.cli.batch.OutputFile;
import org.hochc.cli.fuzz.Campaign;
import org.hochc.cli.fuzz.Census;
import org.hochc.cli.fuzz.Property;
import org.hochc.cli.fuzz.programs.Mutants;
import org.hochc.cli.fuzz.programs.Specimen;
import org.hochc.cli.fuzz.programs.Subject;
import org.hochc.cli.fuzz.runs.FileTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.ProgressLine;
import org.hochc.cli.report.Terminal;
import org.hochc.core.backend.Backend;
import org.hochc.core.search.external.ExternalBackend;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Decoder;
import org.hochc.eldarica.EldaricaBackend;

/** {@code hochc fuzz}. */
final class FuzzCommand extends Subcommand {
  private static final int PROGRAMS_BETWEEN_NOTES = 100;

  private final Supplier<Optional<Long>> firstSeed =
      flags.value(
          "--seed N",
          Long.class,
          "The seed of the first program; the others count up from it (default: 1).");
  private final Supplier<Optional<Integer>> programs =
      flags.value("--count N", Integer.class, "How many programs to check (default: 1000).");
  private final Supplier<Optional<Double>> timeout =
      flags.value("--timeout SECONDS", Double.class, "The time for each search (default: 0.2).");
  private final Supplier<Optional<Integer>> shrink =
      flags.value(
          "--shrink SECONDS", Integer.class, "The time for shrinking one program (default: 20).");
  private final Supplier<List<String>> chosen =
      flags.words("--property NAME", "Check only these properties.");
  private final Supplier<Optional<String>> theme =
      flags.value("--theme NAME", String.class, "Write only programs of this theme.");
  private final Supplier<Optional<String>> solver =
      flags.value(
          "--solver COMMAND",
          String.class,
          "An external Horn solver to compare with, such as 'z3 -in'.");
  private final Supplier<Optional<Path>> out =
      flags.value(
          "--out FOLDER",
          Path.class,
          "Where to save programs that break a property (default: fuzz-faults).");
  private final BooleanSupplier show =
      flags.toggle("--show", "Print the programs, and check nothing.");

  private final Supplier<Optional<Integer>> jobs =
      flags.value("--jobs N", Integer.class, "How many seeds to check at a time (default: 1).");
  private final BooleanSupplier mutate =
      flags.toggle("--mutate", "Check mutants of the files in place of generated programs.");
  private final BooleanSupplier all =
      flags.toggle("--all", "In the files, call every export, as verify --all does.");
  private final Supplier<List<String>> files =
      flags.parameters(
          "FILE", 0, "Generate nothing, and check that no view loses a run of these programs.");

  FuzzCommand(Terminal terminal) {
    super(
        terminal,
        "Test hochc itself on generated programs.",
        "Checks that verdicts, the interpreter and the type checker agree with each other and with"
            + " OCaml. A program that breaks a property is shrunk and saved, and the exit status is"
            + " then 4.",
        "hochc fuzz --seed 1 --count 10000",
        "hochc fuzz --seed 4711 --count 1 --show",
        "hochc fuzz --all lib/*.ml",
        "hochc fuzz --mutate programs/*/*.ml");
  }

  @Override
  ExitStatus run() throws IOException, InterruptedException {
    long seed = firstSeed.get().orElse(1L);
    files
        .get()
        .forEach(
            file -> Misuse.unless(Files.isRegularFile(Path.of(file)), "there is no file " + file));
    Misuse.unless(
        !mutate.getAsBoolean()
            || (!files.get().isEmpty() && !all.getAsBoolean() && theme.get().isEmpty()),
        "--mutate needs files, and takes neither --all nor --theme");
    Misuse.unless(jobs.get().orElse(1) >= 1, "--jobs must be at least 1");
    List<String> given = mutate.getAsBoolean() ? List.of() : files.get();
    Misuse.unless(!given.isEmpty() || !all.getAsBoolean(), "--all needs files");
    Misuse.unless(
        given.isEmpty()
            || (programs.get().isEmpty()
                && theme.get().isEmpty()
                && chosen.get().isEmpty()
                && !show.getAsBoolean()),
        "--count, --theme, --property and --show are for generated programs, not for files");
    int count = given.isEmpty() ? programs.get().orElse(1000) : given.size();
    double seconds = timeout.get().orElse(0.2);
    Duration shrinking = Duration.ofSeconds(shrink.get().orElse(20));
    Misuse.unless(!shrinking.isNegative(), "--shrink must not be negative");
    Misuse.unless(count > 0, "--count must be positive");
    Misuse.unless(
        seconds > 0 && seconds <= 3600,
        "--timeout must be a positive number of seconds, and at most an hour");
    Misuse.unless(
        theme.get().stream().allMatch(Specimen.themes()::contains),
        "there is no such theme; there are " + String.join(", ", Specimen.themes()));
    LongFunction<Subject> subjects =
        mutate.getAsBoolean() ? mutants()::of : each -> Specimen.of(each, theme.get());
    if (show.getAsBoolean()) {
      for (int i = 0; i < count; i++) {
        terminal.out().println("(* seed " + (seed + i) + " *)\n" + subjects.apply(seed + i).text());
        terminal.checkOutput();
      }
      return ExitStatus.PROVED;
    }
    Setup setup = new Setup(backends(), Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
    List<FileTrial> trials = new ArrayList<>();
    for (String file : given) {
      trials.add(FileTrial.of(Path.of(file), all.getAsBoolean(), seed, setup));
    }
    Census census;
    try (ProgressLine line = new ProgressLine(terminal, count)) {
      Campaign campaign = new Campaign(setup, properties(), shrinking, new Progress(line, count));
      census =
          given.isEmpty()
              ? campaign.run(seed, count, subjects, Math.min(count, jobs.get().orElse(1)))
              : campaign.run(trials);
    }
    terminal.out().print(census.tables());
    return census.faults() == 0 ? ExitStatus.PROVED : ExitStatus.BUG;
  }

  private Mutants mutants() throws IOException {
    List<String> texts = new ArrayList<>();
    for (String file : files.get()) {
      try (InputStream in = Files.newInputStream(Path.of(file))) {
        texts.add(Decoder.read(file, in).text());
      } catch (BadInput bad) {
        throw new IOException(file + ": " + bad.getMessage(), bad);
      }
    }
    Mutants mutants = new Mutants(texts);
    Misuse.unless(mutants.originals() > 0, "no file is a program that can be checked by itself");
    if (mutants.originals() < texts.size()) {
      terminal.note(
          texts.size()
              - mutants.originals()
              + " of the files are left out: they are refused by themselves, or compute nothing");
    }
    return mutants;
  }

  private List<Backend> backends() throws IOException {
    Backend own = new EldaricaBackend();
    try {
      return solver
          .get()
          .map(command -> List.of(own, ExternalBackend.of(command, own)))
          .orElse(List.of(own));
    } catch (IllegalArgumentException missing) {
      throw new IOException(missing.getMessage(), missing);
    }
  }

  private Set<Property> properties() {
    List<String> names = chosen.get();
    List<String> labels = Stream.of(Property.values()).map(Property::label).toList();
    names.forEach(
        name ->
            Misuse.unless(
                labels.contains(name),
                "there is no property '" + name + "'; there are " + String.join(", ", labels)));
    Set<Property> properties = EnumSet.allOf(Property.class);
    properties.removeIf(property -> !names.isEmpty() && !names.contains(property.label()));
    properties.removeIf(
        property -> names.isEmpty() && mutate.getAsBoolean() && !property.isOnPrograms());
    if (!Campaign.hasOcaml() && properties.removeIf(Property::needsOcaml)) {
      terminal.note("ocaml or ocamlc is not on the PATH, so nothing is compared with OCaml");
    }
    return properties;
  }

  private final class Progress implements Campaign.Listener {
    private final ProgressLine line;
    private final int count;

    Progress(ProgressLine line, int count) {
      this.line = line;
      this.count = count;
    }

    @Override
    public void progress(Census census) {
      if (terminal.interactive()) {
        line.show(census.programs() - 1, "(" + census.brief() + ")");
      } else if (census.programs() % PROGRAMS_BETWEEN_NOTES == 0) {
        terminal.note(census.programs() + " of " + count + ": " + census.brief());
      }
    }

    @Override
    public void fault(Campaign.Fault fault) throws IOException {
      Path folder = out.get().orElse(Path.of("fuzz-faults"));
      String name = fault.property().label() + "-" + fault.seed();
      Path file = folder.resolve(name + ".ml");
      save(file, fault.evidence().program());
      for (Map.Entry<String, String> other : fault.evidence().files().entrySet()) {
        save(folder.resolve(name).resolve(other.getKey()), other.getValue());
      }
      line.erase();
      terminal.out().println(file + ": " + fault.evidence().detail());
      terminal.checkOutput();
    }

    private static void save(Path file, String text) throws IOException {
      try {
        Files.createDirectories(file.getParent());
      } catch (IOException e) {
        throw new IOException("cannot make the folder " + file.getParent(), e);
      }
      OutputFile.of(file, List.of()).write(text);
    }
  }
}
