package org.hochc.api;

/** An input did not reach the stage that was asked for. */
public final class NoResultException extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient Report report;

  NoResultException(Report report) {
    super(report.file() + ": " + report.verdict());
    this.report = report;
  }

  /** Why: its verdict is invalid, unknown or crashed. */
  public Report report() {
    return report;
  }
}
