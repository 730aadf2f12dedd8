package org.hochc.cli.report;

import java.io.IOException;
import org.hochc.api.Report;

/** Writes reports in one format, each as soon as it comes. */
public interface Reporter {
  void report(Report report) throws IOException;

  /** Closes a run, once all its reports are written. */
  void finish(Tally tally) throws IOException;
}
