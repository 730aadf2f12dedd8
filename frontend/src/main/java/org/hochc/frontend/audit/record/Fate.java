package org.hochc.frontend.audit.record;

/** Whether a view allows a recorded run, loses it, or could not be shown to do either. */
public sealed interface Fate {
  /** The view allows the run. */
  record Followed() implements Fate {}

  /** The view does not allow the run, so a proof in it may be wrong. */
  record Lost(String where) implements Fate {}

  /** Neither was shown. The reason names no program. */
  record Inconclusive(String reason) implements Fate {}
}
