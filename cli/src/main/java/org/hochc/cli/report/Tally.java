package org.hochc.cli.report;

import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import org.hochc.api.Report;

/** The count of the verdicts of a run. It keeps no report, so a long run stays small. */
public final class Tally {
  private static final List<String> ORDER =
      List.of("safe", "solvable", "unsafe", "unsolvable", "unknown", "error");

  private final long startNanos = System.nanoTime();
  private final int[] counts = new int[ORDER.size()];
  private final boolean strict;
  private int files;
  private long warnings;
  private ExitStatus status = ExitStatus.PROVED;

  /** If strict, a warning counts for the exit status as an unknown does. */
  public Tally(boolean strict) {
    this.strict = strict;
  }

  public void add(Report report) {
    files++;
    counts[ORDER.indexOf(Words.verdict(report.verdict()))]++;
    status = status.and(ExitStatus.of(report.verdict()));
    warnings += report.warnings().size();
    if (strict && warnings > 0) {
      status = status.and(ExitStatus.UNKNOWN);
    }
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
    Duration time = Duration.ofNanos(System.nanoTime() - startNanos);
    return Words.count(files, "file")
        + ": "
        + verdicts
        + (warnings == 0 ? "" : "; " + Words.count(warnings, "warning"))
        + " ("
        + Words.seconds(time, 1)
        + " s)";
  }
}
