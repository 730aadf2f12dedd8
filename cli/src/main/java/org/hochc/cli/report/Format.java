package org.hochc.cli.report;

import java.io.IOException;

/** The formats of reports. */
public enum Format {
  TEXT,
  JSON,
  SARIF;

  /** A reporter for one run. */
  public Reporter reporter(Terminal terminal, boolean verbose) throws IOException {
    return switch (this) {
      case TEXT -> new TextReporter(terminal, verbose);
      case JSON -> new JsonReporter(terminal.out(), verbose);
      case SARIF -> new SarifReporter(terminal.out());
    };
  }
}
