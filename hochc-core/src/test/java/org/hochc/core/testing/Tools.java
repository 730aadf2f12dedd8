package org.hochc.core.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** The programs outside the build that some tests compare against. */
public final class Tools {
  private Tools() {}

  /**
   * The program of this name on the PATH. Where there is none the calling test is skipped, or fails
   * under {@code -Dhochc.requireTools=true}.
   */
  public static Path require(String name) {
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      Path program = Path.of(folder, name);
      if (Files.isRegularFile(program) && Files.isExecutable(program)) {
        return program;
      }
    }
    return missing(name + " is not on the PATH");
  }

  /** Skips or fails the calling test, as for a program that is not there. */
  public static Path missing(String message) {
    return Boolean.getBoolean("hochc.requireTools") ? fail(message) : abort(message);
  }
}
