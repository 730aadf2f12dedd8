package org.hochc.core.release;

import java.util.Objects;

/** The version of hochc. */
public final class Version {
  private Version() {}

  /** The version in the jar's manifest. Classes run outside the jar have none. */
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "0.0.0-unpackaged");
  }
}
