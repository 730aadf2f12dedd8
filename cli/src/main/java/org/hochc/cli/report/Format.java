package org.hochc.cli.report;

import java.io.IOException;

/** The formats of reports. */
public enum Format {
  TEXT,
  JSON,
  SARIF,
  SMTLIB;

  /** A reporter for one run. */
  public Reporter reporter(Terminal terminal, Style style) throws IOException {
    return switch (this) {
      case TEXT -> new TextReporter(terminal, style);
      case SMTLIB -> new SmtLibReporter(terminal);
      case JSON -> new JsonReporter(terminal.out(), style.verbose());
      case SARIF -> new SarifReporter(terminal.out(), style.accepted());
    };
  }
}
