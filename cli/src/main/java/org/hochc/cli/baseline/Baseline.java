package org.hochc.cli.baseline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.api.FunctionReport;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.cli.baseline.BaselineFile.Line;
import org.hochc.cli.report.Failure;
import org.hochc.cli.report.Words;

/** A baseline, and what a run has shown of its entries. */
public final class Baseline {
  private final Path path;
  private final Path folder;
  private final BaselineFile listed;
  private final Set<Entry> added = new LinkedHashSet<>();
  private final Set<Line> mended = new HashSet<>();

  private Baseline(Path path, BaselineFile listed) {
    this.path = path;
    this.folder = real(path).resolve("..").normalize();
    this.listed = listed;
  }

  /**
   * Reads one, or starts a new one if the file is not there and is going to be written.
   *
   * @throws IOException with a message for the user
   */
  public static Baseline at(Path path, boolean toBeWritten) throws IOException {
    if (Files.exists(path)) {
      return new Baseline(path, BaselineFile.read(path));
    }
    if (!toBeWritten) {
      throw new IOException("there is no baseline " + path + "; --update-baseline writes one");
    }
    return new Baseline(path, BaselineFile.EMPTY);
  }

  public boolean accepts(Failure failure) {
    Entry entry = entryFor(failure);
    return listed.lines().stream().anyMatch(line -> line.entry().fits(entry));
  }

  /** Notes which failures of a module are new, and which entries it no longer needs. */
  public void see(Report report) {
    if (report.verdict() instanceof Verdict.Invalid) {
      return;
    }
    List<Failure> failures = Failure.in(report);
    failures.stream().filter(failure -> !accepts(failure)).map(this::entryFor).forEach(added::add);
    List<Entry> found = failures.stream().map(this::entryFor).toList();
    String file = fromFolder(report.file());
    for (Line line : listed.lines()) {
      Entry entry = line.entry();
      if (entry.file().equals(file)
          && found.stream().noneMatch(entry::fits)
          && isAnswered(entry, report)) {
        mended.add(line);
      }
    }
  }

  /** An entry stays while its function is unknown, so that a slow machine does not drop it. */
  private static boolean isAnswered(Entry entry, Report report) {
    if (entry.exception().equals(Failure.DIVERGES)) {
      return report.functions().stream()
          .filter(function -> Entry.field(function.name()).equals(entry.function()))
          .map(FunctionReport::termination)
          .findFirst()
          .orElse(report.termination())
          .filter(answer -> answer.kind() != Termination.Kind.UNKNOWN)
          .isPresent();
    }
    List<Verdict> verdicts =
        report.functions().stream()
            .filter(function -> Entry.field(function.name()).equals(entry.function()))
            .map(FunctionReport::verdict)
            .flatMap(Optional::stream)
            .toList();
    boolean gone =
        verdicts.isEmpty()
            && !report.functions().isEmpty()
            && !entry.function().equals(Entry.TOP_LEVEL);
    return gone
        || (verdicts.isEmpty() ? List.of(report.verdict()) : verdicts)
            .stream()
                .allMatch(
                    verdict ->
                        verdict instanceof Verdict.Safe || verdict instanceof Verdict.Unsafe);
  }

  /** A message for each entry whose failure is mended, or whose file is gone. */
  public List<String> staleEntries() {
    return listed.lines().stream()
        .filter(this::isStale)
        .map(
            line ->
                path
                    + ", line "
                    + line.number()
                    + ": the entry for "
                    + line.entry().function()
                    + " in "
                    + line.entry().file()
                    + " is no longer needed; --update-baseline removes it")
        .toList();
  }

  /** The text with the new failures, and without the stale entries. Those of other modules stay. */
  public String updated() {
    List<Line> lines = new ArrayList<>(listed.lines());
    lines.removeIf(this::isStale);
    added.forEach(entry -> lines.add(new Line(entry, 0, List.of())));
    return new BaselineFile(listed.head(), lines, listed.tail()).text();
  }

  /** What {@link #updated} changes, in words. */
  public String changes() {
    return Words.count(added.size(), "failure")
        + " added, "
        + listed.lines().stream().filter(this::isStale).count()
        + " removed";
  }

  private boolean isStale(Line line) {
    try {
      return mended.contains(line) || Files.notExists(folder.resolve(line.entry().file()));
    } catch (InvalidPathException e) {
      return true;
    }
  }

  private Entry entryFor(Failure failure) {
    return Entry.of(fromFolder(failure.file()), failure);
  }

  /** Paths start from the baseline, so that it fits whichever folder hochc is run in. */
  private String fromFolder(String file) {
    return folder.relativize(real(Path.of(file))).toString();
  }

  /** A path whose folders are no links. The file itself may be one, as in a build's sandbox. */
  private static Path real(Path file) {
    Path absolute = file.toAbsolutePath();
    Path parent = absolute.getParent();
    try {
      return parent == null ? absolute : parent.toRealPath().resolve(parent.relativize(absolute));
    } catch (IOException e) {
      return absolute.normalize();
    }
  }
}
