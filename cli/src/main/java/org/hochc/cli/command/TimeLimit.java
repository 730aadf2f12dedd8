package org.hochc.cli.command;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.api.Options;

/** The option that limits the time for each input. */
final class TimeLimit {
  private final Supplier<Optional<Double>> seconds;

  TimeLimit(Flags flags) {
    seconds =
        flags.value(
            "--timeout SECONDS",
            Double.class,
            "The time for each file (default: " + Options.DEFAULT_TIMEOUT_SECONDS + ").");
  }

  Options options() {
    double limit = seconds.get().orElse((double) Options.DEFAULT_TIMEOUT_SECONDS);
    Misuse.unless(limit > 0, "--timeout must be a positive number of seconds");
    return Options.defaults().withTimeout(Duration.ofNanos((long) Math.ceil(limit * 1e9)));
  }
}
