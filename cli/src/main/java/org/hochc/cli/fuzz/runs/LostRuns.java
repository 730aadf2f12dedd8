package org.hochc.cli.fuzz.runs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.audit.Audit;
import org.hochc.frontend.audit.record.Fate;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;

/** Checks that no view of a program loses a run. The report has a row for each view. */
public final class LostRuns {
  private static final Duration TIME_PER_MODEL = Duration.ofSeconds(10);
  private static final int RUNS = 4;

  private LostRuns() {}

  /** Follows runs of the entries, or of each export. Each run in each view is one part. */
  public static Check check(Program program, String text, long seed, Setup setup) {
    return new Check.Several(parts(program, text, "", seed, RUNS, setup));
  }

  /** {@code origin} begins the description of a fault. */
  static List<Check.Part> parts(
      Program program, String text, String origin, long seed, int runs, Setup setup) {
    List<Check.Part> parts = new ArrayList<>();
    for (Question question : new Agenda(program).all()) {
      String subject =
          origin + question.export().map(export -> export.signature().name() + ": ").orElse("");
      try {
        for (Audit.Result result :
            Audit.of(
                question.model(), runs, seed, setup.backend(), Deadline.after(TIME_PER_MODEL))) {
          parts.add(new Check.Part(result.view(), checkOf(result, subject, text)));
        }
      } catch (Deadline.Expired late) {
        parts.add(new Check.Part("(not finished)", Check.outOfTime()));
      }
    }
    return parts;
  }

  private static Check checkOf(Audit.Result result, String subject, String text) {
    if (result.fate() instanceof Fate.Lost lost) {
      return new Check.Broken(
          subject
              + "the view '"
              + result.view()
              + "' loses the run of "
              + result.run()
              + ", in "
              + lost.where(),
          text);
    }
    return result.fate() instanceof Fate.Inconclusive doubt
        ? new Check.Inconclusive(doubt.reason())
        : new Check.Held();
  }
}
