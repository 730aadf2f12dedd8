package org.hochc.core.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** The version of hochc. */
public final class Version {
  private Version() {}

  /** The version in the jar's manifest. Classes run outside the jar have none. */
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "0.0.0-unpackaged");
  }

  /**
   * The commit that was built, with {@code -dirty} after it if files had changed since. A build
   * outside a git checkout has none.
   */
  public static Optional<String> commit() {
    Properties git = new Properties();
    try (InputStream recorded = Version.class.getResourceAsStream("git.properties")) {
      if (recorded != null) {
        git.load(recorded);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Optional.ofNullable(git.getProperty("git.commit.id.abbrev"))
        .map(id -> Boolean.parseBoolean(git.getProperty("git.dirty")) ? id + "-dirty" : id);
  }

  /** The version with its commit, such as {@code 0.2.0 (commit 1a2b3c4)}. */
  public static String withCommit() {
    return number() + commit().map(id -> " (commit " + id + ")").orElse("");
  }
}
