package org.hochc.cli.report;

import org.hochc.api.Place;
import org.hochc.api.Proof;
import org.hochc.api.Termination;
import org.hochc.cli.report.Page.Ink;

/** The part of a text report that says whether the runs end. */
record TerminationText(Page page, String file) {
  private static final int RANKS_SHOWN = 40;

  /** The answer for a file. If it has exports, their own lines give the ranks and the reasons. */
  void ofFile(Termination answer, boolean explained) {
    if (!explained && answer instanceof Termination.Diverges run) {
      heading("  ", answer);
      page.excerpt(run.place(), Ink.RED);
      page.paragraph("Error: ", Words.endless(run));
      run("  ", run);
    } else if (!explained && answer instanceof Termination.Unknown unknown) {
      heading("  ", answer);
      unknown.place().ifPresent(place -> page.excerpt(place, Ink.YELLOW));
      page.paragraph("  why: ", unknown.explanation());
      page.paragraph("  try: ", unknown.advice());
    } else if (explained) {
      heading("  ", answer);
    } else {
      under("  ", answer);
    }
  }

  /** An answer, with no excerpt, after a margin. */
  void under(String margin, Termination answer) {
    heading(margin, answer);
    String inner = margin + "  ";
    switch (answer.kind()) {
      case TERMINATES -> {
        Termination.Terminates ends = (Termination.Terminates) answer;
        page.first(
            ends.ranks(),
            RANKS_SHOWN,
            inner,
            "rank",
            rank ->
                page.line(
                    inner
                        + rank.function()
                        + " ("
                        + line(rank.place())
                        + "): "
                        + Words.rank(rank)));
        if (ends.proof().method() == Proof.Method.ALL_RUNS) {
          page.line(inner + "every possible run was made, and each ends");
        }
      }
      case DIVERGES -> {
        Termination.Diverges run = (Termination.Diverges) answer;
        page.line(inner + Words.endless(run) + ", at " + line(run.place()));
        run(inner, run);
      }
      case UNKNOWN -> {
        Termination.Unknown unknown = (Termination.Unknown) answer;
        page.paragraph(inner + "why: ", unknown.explanation());
        page.paragraph(inner + "try: ", unknown.advice());
      }
    }
  }

  private void heading(String margin, Termination answer) {
    page.add(margin + "termination: ").line(Ink.of(ExitStatus.of(answer)), Words.of(answer.kind()));
  }

  private void run(String margin, Termination.Diverges run) {
    page.paragraph(
        margin + "endless call: ", run.call().orElse("none, as the top level never ends"));
    Words.choices(run).ifPresent(made -> page.line(margin + "free choices: " + made));
  }

  private String line(Place place) {
    return (place.file().equals(file) ? "" : place.file() + ", ") + "line " + place.start().line();
  }
}
