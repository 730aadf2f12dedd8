package org.hochc.cli.report;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.hochc.api.Report;
import org.hochc.api.Termination;

/** The count of the verdicts of a run. It keeps no report, so a long run stays small. */
public final class Tally {
  private static final List<String> ORDER =
      List.of("safe", "solvable", "unsafe", "unsolvable", "unknown", "error");

  private final long startNanos = System.nanoTime();
  private final int[] counts = new int[ORDER.size()];
  private final Function<Report, ExitStatus> judge;
  private final Map<Termination.Kind, Integer> terminations = new EnumMap<>(Termination.Kind.class);
  private int files;
  private long warnings;
  private ExitStatus status = ExitStatus.PROVED;

  /** The judge says what each report means for the exit status. */
  public Tally(Function<Report, ExitStatus> judge) {
    this.judge = judge;
  }

  /** By verdict. If strict, a warning counts for the exit status as an unknown does. */
  public Tally(boolean strict) {
    this(
        report ->
            ExitStatus.of(report.verdict(), report.termination())
                .and(
                    strict && !report.warnings().isEmpty()
                        ? ExitStatus.UNKNOWN
                        : ExitStatus.PROVED));
  }

  public void add(Report report) {
    files++;
    report.termination().ifPresent(answer -> terminations.merge(answer.kind(), 1, Integer::sum));
    counts[ORDER.indexOf(Words.verdict(report.verdict()))]++;
    status = status.and(judge.apply(report));
    warnings += report.warnings().size();
  }

  public int files() {
    return files;
  }

  public ExitStatus status() {
    return status;
  }

  /** Such as {@code 3 files: 2 safe, 1 unsafe (0.4 s)}. */
  String summary() {
    StringJoiner verdicts = new StringJoiner(", ");
    for (int i = 0; i < counts.length; i++) {
      String word = ORDER.get(i);
      if (counts[i] > 0) {
        verdicts.add(word.equals("error") ? Words.count(counts[i], word) : counts[i] + " " + word);
      }
    }
    return Words.count(files, "file")
        + ": "
        + verdicts
        + terminations()
        + (warnings == 0 ? "" : "; " + Words.count(warnings, "warning"))
        + elapsed();
  }

  private String terminations() {
    StringJoiner counted = new StringJoiner(", ", "; termination: ", "").setEmptyValue("");
    terminations.forEach((kind, count) -> counted.add(count + " " + Words.of(kind)));
    return counted.toString();
  }

  /** Such as {@code (0.4 s)}, after a space. */
  String elapsed() {
    return " (" + Words.seconds(Duration.ofNanos(System.nanoTime() - startNanos), 1) + " s)";
  }
}
