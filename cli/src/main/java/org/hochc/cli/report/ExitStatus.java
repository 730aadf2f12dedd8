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
    if (verdict instanceof Verdict.Safe || verdict instanceof Verdict.Solvable) {
      return PROVED;
    }
    if (verdict instanceof Verdict.Unsafe || verdict instanceof Verdict.Unsolvable) {
      return REFUTED;
    }
    if (verdict instanceof Verdict.Unknown) {
      return UNKNOWN;
    }
    if (verdict instanceof Verdict.Invalid) {
      return BAD_INPUT;
    }
    if (verdict instanceof Verdict.Crashed) {
      return BUG;
    }
    throw new AssertionError(verdict);
  }

  public ExitStatus and(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
