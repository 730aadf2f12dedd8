package org.hochc.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import org.hochc.api.Report;

/** One JSON object for each file, on a line of its own, and nothing else. */
record JsonReporter(PrintWriter out, boolean verbose) implements Reporter {
  @Override
  public void report(Report report) throws IOException {
    JsonReport.write(new JsonWriter(out), report, verbose);
    out.print('\n');
    out.flush();
  }

  @Override
  public void finish(Tally tally) {}
}
