package org.hochc.cli.report;

import org.hochc.api.Verdict;

/** How a run ends. Of several, the one declared last applies. */
public enum ExitStatus {
  PROVED(0),
  UNKNOWN(3),
  REFUTED(1),
  BAD_INPUT(2),
  BUG(4);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  public static ExitStatus of(Verdict verdict) {
    return switch (verdict.kind()) {
      case SAFE, SOLVABLE -> PROVED;
      case UNSAFE, UNSOLVABLE -> REFUTED;
      case UNKNOWN -> UNKNOWN;
      case INVALID -> BAD_INPUT;
      case CRASHED -> BUG;
    };
  }

  public ExitStatus and(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
