package org.hochc.cli.command;

import java.time.Duration;
import org.hochc.api.Options;
import picocli.CommandLine.Option;

/** The option that limits the time for each input. */
final class TimeLimit {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for each file (default: " + Options.DEFAULT_TIMEOUT_SECONDS + ").")
  private double seconds = Options.DEFAULT_TIMEOUT_SECONDS;

  Options options() {
    Misuse.unless(seconds > 0, "--timeout must be a positive number of seconds");
    return Options.defaults().withTimeout(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
  }
}
