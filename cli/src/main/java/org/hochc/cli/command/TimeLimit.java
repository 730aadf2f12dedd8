package org.hochc.cli.command;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.api.Options;
import org.hochc.cli.report.Words;

/** The option that limits the time for each input. */
final class TimeLimit {
  private final Supplier<Optional<String>> limit;

  TimeLimit(Flags flags) {
    this(flags, String.valueOf(Options.DEFAULT_TIMEOUT_SECONDS));
  }

  TimeLimit(Flags flags, String byDefault) {
    limit =
        flags.value(
            "--timeout SECONDS",
            String.class,
            "The time for each file, such as 30, 500ms or 2m (default: " + byDefault + ").");
  }

  boolean isGiven() {
    return limit.get().isPresent();
  }

  Options options() {
    return limit
        .get()
        .map(TimeLimit::time)
        .map(Options.defaults()::withTimeout)
        .orElseGet(Options::defaults);
  }

  private static Duration time(String text) {
    Optional<Duration> time = Words.time(text);
    Misuse.unless(
        time.isPresent(),
        "--timeout must be a positive number of seconds, or a time such as 500ms, 10s or 2m, not '"
            + text
            + "'");
    return time.orElseThrow();
  }
}
