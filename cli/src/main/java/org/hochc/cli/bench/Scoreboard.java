package org.hochc.cli.bench;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.api.Report;
import org.hochc.cli.report.Words;

/** The results of a run over a suite, beside those of peers. */
public final class Scoreboard {
  private final Suite suite;
  private final List<Series> peers;
  private final Series ours = new Series("hochc", false, new HashMap<>());
  private int wrong;
  private Duration total = Duration.ZERO;

  public Scoreboard(Suite suite, List<Series> peers) {
    this.suite = suite;
    this.peers = peers;
  }

  public String heading() {
    return row(Stream.of("program", "expected", "verdict", "score", "seconds"), Series::title);
  }

  /** Counts a report, and returns its row of the table. */
  public String add(Report report) {
    String name = report.file();
    Label label = suite.labelOf(name);
    Label.Score score = label.score(report.verdict());
    total = total.plus(report.time());
    wrong += score == Label.Score.WRONG ? 1 : 0;
    if (score == Label.Score.RIGHT) {
      ours.seconds().put(name, report.time().toNanos() / 1e9);
    }
    return row(
        Stream.of(
            name,
            label.toString(),
            Words.verdict(report.verdict()),
            Words.of(score),
            Words.seconds(report.time(), 3).toString()),
        peer -> peer.cell(name));
  }

  public boolean anyWrong() {
    return wrong > 0;
  }

  public String summary() {
    double[] times = ours.sorted();
    int right = times.length;
    String median =
        right == 0
            ? ""
            : String.format(
                Locale.ROOT,
                "median %.3f s for a right answer, ",
                (times[(right - 1) / 2] + times[right / 2]) / 2);
    return right
        + " of "
        + suite.labels().size()
        + " right, "
        + wrong
        + " wrong; "
        + median
        + Words.seconds(total, 1)
        + " s in all";
  }

  /** The cactus plot, as SVG. */
  public String plot(Duration timeout) {
    return CactusPlot.draw(
        Stream.concat(Stream.of(ours), peers.stream()).toList(), suite.labels().size(), timeout);
  }

  private String row(Stream<String> cells, Function<Series, String> peerCell) {
    return Stream.concat(cells, peers.stream().map(peerCell))
        .collect(Collectors.joining("\t", "", "\n"));
  }
}
